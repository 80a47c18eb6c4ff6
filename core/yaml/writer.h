#pragma once

#include "core/base/output.h"
#include "core/json/value.h"

namespace rjl::yaml {

/// Writes a value as a document of block YAML. Strings are quoted wherever a YAML 1.1 or 1.2 loader
/// would take them for another type. The indent is kept between 2 and 9, except that 0 gives flow
/// YAML on one line.
void write(const json::Value& document, Output& output, size_t indent = 2);

}  // namespace rjl::yaml
