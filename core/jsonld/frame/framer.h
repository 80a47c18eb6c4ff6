#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/model/element.h"
#include "core/options/options.h"

namespace rjl::jsonld {

struct FrameRequest {
  /// In expanded form. It must outlive the result.
  const Node& frame;
  /// Or else the merge of all graphs.
  bool is_for_default_graph;
  Provenance provenance;
  const Options& options;
  Reporter& reporter;
};

/// Shapes an expanded document after a frame. The result lives in `arena`. It waits, so its size
/// costs no memory, but the limits on its growth and depth have been checked.
Elements frame_nodes(const Elements& document, const FrameRequest& request, Arena& arena);

}  // namespace rjl::jsonld
