#pragma once

#include "core/aref/decoder.h"

namespace rjl::aref {

/// Reads one YAML document into maps, lists, nulls and strings: a scalar stays the text that was
/// typed. An alias shares the parts of its anchor, so the result may be circular.
json::Value read_yaml(std::string_view text, const Options& options, Reporter& reporter,
                      Arena& arena, SharedMaps& shared);

}  // namespace rjl::aref
