#pragma once

#include "core/json/value.h"

namespace rjl::json {

/// The text of a value in the JSON Canonicalization Scheme.
std::string canonical_text(const Value& value);

}  // namespace rjl::json
