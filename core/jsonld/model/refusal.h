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

/// To append to the message of an error that JSON-LD 1.0 does not have.
inline constexpr std::string_view kAllowedIn10 =
    "; JSON-LD 1.0 allows it, so set jsonldProcessingMode (--processing-mode) to json-ld-1.0";

}  // namespace rjl::jsonld
