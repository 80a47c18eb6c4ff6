#pragma once

#include "core/base/reporter.h"
#include "core/json/value.h"
#include "core/yaml/events.h"

// https://yaml.org/spec/1.2.2/#103-core-schema
namespace rjl::yaml {

bool is_null_literal(std::string_view text);

/// `int` for tag:yaml.org,2002:int, and so on. Empty for a tag that the core schema lacks.
std::string_view core_tag_name(std::string_view tag);

/// A scalar as JSON has it. Throws for infinity and NaN, and for a tag that does not fit.
json::Value resolve_scalar(const Event& scalar, Reporter& reporter, Arena& arena);

/// Throws for a tag that does not fit a list or a map.
void check_collection_tag(const Event& start, Reporter& reporter);

}  // namespace rjl::yaml
