#pragma once

#include "core/jsonld/model/element.h"
#include "core/options/options.h"

namespace rjl::jsonld {

/// Shapes an expanded document after an expanded frame, using the default graph alone or the merge
/// of all graphs.
Elements frame_nodes(const Elements& document, const Node& frame, bool default_graph_only,
                     const Options& options, Arena& arena);

}  // namespace rjl::jsonld
