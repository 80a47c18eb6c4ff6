#pragma once

#include <unordered_set>

#include "core/base/reporter.h"
#include "core/json/value.h"
#include "core/options/options.h"

namespace rjl::yaml {

/// The maps that may be reached more than once, by the address of their members.
using SharedMaps = std::unordered_set<const json::Member*>;

/// Reads one YAML document into maps, lists, nulls and strings: a scalar stays the text that was
/// typed. An alias shares the parts of its anchor, so the result may be circular.
json::Value read_as_text(std::string_view text, const Options& options, Reporter& reporter,
                         Arena& arena, SharedMaps& shared);

}  // namespace rjl::yaml
