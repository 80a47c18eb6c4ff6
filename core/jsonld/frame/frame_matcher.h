#pragma once

#include <map>

#include "core/jsonld/flatten/node_map.h"
#include "core/jsonld/model/pattern.h"

namespace rjl::jsonld {

/// The keywords of an element of a frame; none are given for one that has no pattern.
const Pattern& pattern_of(const Element* frame);

/// A null frame matches everything.
class FrameMatcher {
 public:
  FrameMatcher(const NodeMap& map, Provenance provenance) : map_(map), provenance_(provenance) {}

  bool matches(NodeId node, const Element* frame, bool require_all, GraphId graph);
  /// Whether a literal passes what a frame gives for its property.
  bool matches_literal(ValueId literal, const Element* frame) const;

 private:
  enum class Verdict : uint8_t { undecided, refused, matched };

  bool matches_type(NodeId node, const Pattern& pattern) const;
  Verdict match_properties(NodeId node, const Node& frame, bool require_all, GraphId graph);
  bool matches_item(ValueId value, const Element& frame, bool require_all, GraphId graph);

  const NodeMap& map_;
  Provenance provenance_;
  /// Without these, a deep frame would take exponential time on a dense graph. They are by node.
  std::map<std::pair<const Element*, bool>, std::vector<Verdict>> nested_verdicts_;
};

}  // namespace rjl::jsonld
