// https://www.w3.org/TR/json-ld11-api/#flattening-algorithm
#include "core/jsonld/flatten/flattener.h"

#include "core/base/error.h"

namespace rjl::jsonld {
namespace {

std::optional<GraphId> graph_under(const NodeMap& map, NodeId node, GraphId graph) {
  return graph == NodeMap::kDefaultGraph ? map.graph_named_by(node) : std::nullopt;
}

bool has_more_than_id(const NodeMap& map, NodeId node, GraphId graph) {
  return !map.facts_of(node).empty() || graph_under(map, node, graph) || map.index_of(node);
}

}  // namespace

Flattened::Flattened(const Elements& document, const Options& options)
    : map(document, NodeMap::Purpose::flattening, options.jobs) {
  if (options.is_ordered()) map.sort_nodes();
  for (const NodeId node : map.nodes_in(NodeMap::kDefaultGraph)) {
    if (has_more_than_id(map, node, NodeMap::kDefaultGraph)) nodes.push_back(node);
  }
}

Elements Flattener::nodes() {
  return make_top_level(nodes_.size(), budget_, arena_, [this](size_t index) {
    return &node_for(nodes_.subspan(index), NodeMap::kDefaultGraph);
  });
}

Elements Flattener::nodes_of(std::span<const NodeId> nodes, GraphId graph) {
  return make_each(nodes.size(), budget_, arena_, [this, nodes, graph](size_t i) {
    return has_more_than_id(map_, nodes[i], graph) ? &node_for(nodes.subspan(i), graph) : nullptr;
  });
}

Node& Flattener::node_for(std::span<const NodeId> this_and_next, GraphId graph) {
  // The values of a node are scattered in memory. Fetching them ahead makes flattening 4% quicker.
  if (this_and_next.size() > 2) {
    for (const Fact& fact : map_.facts_of(this_and_next[1]))
      map_.values().prefetch_text(fact.value);
    for (const Fact& fact : map_.facts_of(this_and_next[2]))
      map_.values().prefetch_entry(fact.value);
  }
  const NodeId id = this_and_next[0];
  Node& node = map_.begin_node(id, arena_);
  node.properties.reserve(arena_, std::min(map_.facts_of(id).size(), kUsualPropertyCount));
  map_.for_each_property(id, [&](NameId property, std::span<const Fact> facts) {
    node.properties.add(arena_, map_.values().name(property),
                        make_each(facts.size(), budget_, arena_,
                                  [this, facts](size_t i) { return element_for(facts[i].value); }));
  });
  if (const auto own_graph = graph_under(map_, id, graph))
    node.graph = &arena_.make<Elements>(nodes_of(map_.nodes_in(*own_graph), *own_graph));
  return node;
}

Element* Flattener::element_for(ValueId value) {
  const ValueStore& values = map_.values();
  if (value.kind == ValueId::Kind::literal) return &arena_.make<Literal>(values.literal(value));
  if (value.kind == ValueId::Kind::reference)
    return &arena_.make<Node>(values.name(value.number).text());
  ensure_stack_room();
  const std::span<const ValueId> items = values.items(value);
  return &arena_.make<List>(make_each(items.size(), budget_, arena_,
                                      [this, items](size_t i) { return element_for(items[i]); }));
}

}  // namespace rjl::jsonld
