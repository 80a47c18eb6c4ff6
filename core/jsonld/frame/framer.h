#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/model/element.h"
#include "core/options/options.h"

namespace rjl::jsonld {

struct FrameRequest {
  /// The frame in expanded form. It must outlive the result.
  const Node& frame;
  /// If false, the merge of all graphs is framed.
  bool is_for_default_graph;
  Provenance provenance;
  const Options& options;
  Reporter& reporter;
};

/// The framing algorithm: shapes an expanded document after a frame. The result lives in `arena`.
/// Its elements are lazy, so a big result takes little memory. The limits on its growth and depth
/// are checked before this function returns.
Elements frame_nodes(const Elements& document, const FrameRequest& request, Arena& arena);

}  // namespace rjl::jsonld
