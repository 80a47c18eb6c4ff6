#pragma once

#include "core/io/output.h"
#include "core/json/value.h"

namespace rjl::yaml {

/// Writes a value as a document of block YAML. Strings are quoted wherever a YAML 1.1 or 1.2 loader
/// would take them for another type.
void write(const json::Value& document, Output& output);

}  // namespace rjl::yaml
