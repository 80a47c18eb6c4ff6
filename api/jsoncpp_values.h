#pragma once

#include <json/value.h>

#include "core/json/value.h"

namespace rjl::api {

/// The result refers only to `arena`, not to `value`.
json::Value from_jsoncpp(const Json::Value& value, size_t max_depth, Arena& arena);
Json::Value to_jsoncpp(const json::Value& value);

}  // namespace rjl::api
