#pragma once

#include <map>

#include "core/jsonld/flatten/node_map.h"
#include "core/jsonld/model/pattern.h"

namespace rjl::jsonld {

/// The Pattern of an element of a frame, or an empty Pattern if the element has none.
const Pattern& pattern_of(const Element* frame);

/// Decides whether the nodes and values of a node map match a frame. A null frame matches
/// everything.
class FrameMatcher {
 public:
  FrameMatcher(const NodeMap& map, Provenance provenance) : map_(map), provenance_(provenance) {}

  bool matches(NodeId node, const Element* frame, bool require_all, GraphId graph);
  /// Whether a literal matches `frame`, the frame's value for the literal's property.
  bool matches_literal(ValueId literal, const Element* frame) const;

 private:
  enum class Verdict : uint8_t { undecided, refused, matched };

  bool matches_type(NodeId node, const Pattern& pattern) const;
  Verdict match_properties(NodeId node, const Node& frame, bool require_all, GraphId graph);
  bool matches_item(ValueId value, const Element& frame, bool require_all, GraphId graph);

  const NodeMap& map_;
  Provenance provenance_;
  /// For each nested frame and value of `require_all`, the verdicts so far, indexed by NodeId.
  /// Without this cache, a deep frame would take exponential time on a dense graph.
  std::map<std::pair<const Element*, bool>, std::vector<Verdict>> nested_verdicts_;
};

}  // namespace rjl::jsonld
