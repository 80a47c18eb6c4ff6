#pragma once

#include <map>

#include "core/jsonld/flatten/node_map.h"
#include "core/jsonld/model/pattern.h"

namespace rjl::jsonld {

/// The keywords of an element of a frame; none are given for one that has no pattern.
const Pattern& pattern_of(const Element* frame);

/// Whether a literal passes what a frame gives for its property. A null frame passes everything.
bool matches_value(const Element* frame, const Literal& value);

class FrameMatcher {
 public:
  /// A null frame matches every node.
  bool matches(const Node& node, const Element* frame, bool require_all, const Graph& graph);

 private:
  enum class Verdict { refused, undecided, matched };

  Verdict match_properties(const Node& node, const Node& frame, bool require_all,
                           const Graph& graph);
  bool matches_item(const Element& value, const Element& frame, bool require_all,
                    const Graph& graph);

  /// Without these, a deep frame would take exponential time on a dense graph.
  std::map<std::tuple<const Node*, const Element*, bool>, bool> nested_verdicts_;
};

}  // namespace rjl::jsonld
