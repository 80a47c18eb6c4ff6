#pragma once

#include "core/base/output.h"
#include "core/json/value.h"

namespace rjl::yaml {

/// Writes a value as a document of block YAML that no loader of 1.1 or 1.2 will retype.
void write(const json::Value& document, Output& output);

}  // namespace rjl::yaml
