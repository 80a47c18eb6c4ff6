#pragma once

#include <map>

#include "core/base/reporter.h"
#include "core/jsonld/flatten/node_map.h"
#include "core/jsonld/model/element.h"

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

// The next functions advise a user whose frame does not do what they meant.

/// Hints that the frame matched nothing. If an IRI of the document closely resembles one of the
/// frame, the hint names both.
void hint_at_no_match(const Node& frame, const NodeMap& map, Reporter& reporter);

void hint_at_emptied_graph(std::string_view name, Reporter& reporter);

/// As limit_error(), with advice on how to embed less.
Error too_much_embedding(std::string_view what, size_t limit, std::string_view option);

}  // namespace rjl::jsonld
