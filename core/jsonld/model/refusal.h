#pragma once

#include "core/base/error.h"
#include "core/json/value.h"

namespace rjl::jsonld {

/// Throws an error that shows the offending value at its place, and the rule that it breaks.
[[noreturn]] void refuse(ErrorCode code, const json::Value& offender, std::string_view rule);

/// The same for an offending key.
[[noreturn]] void refuse(ErrorCode code, const json::Member& offender, std::string_view rule);

inline constexpr std::string_view kNeedsVersion11 =
    "this needs JSON-LD 1.1; leave processingMode unset";

}  // namespace rjl::jsonld
