// https://www.w3.org/TR/json-ld11-api/#flattening-algorithm
#include "core/jsonld/flatten/flattener.h"

#include "core/base/stack_guard.h"
#include "core/jsonld/flatten/node_map.h"

namespace rjl::jsonld {
namespace {

class Flattener {
 public:
  Flattener(const Elements& document, const Options& options)
      : map_(document, NodeMap::Purpose::flattening), budget_(options.large_size) {
    if (options.is_ordered()) map_.sort_nodes();
  }

  Elements nodes_of(GraphId graph) {
    const std::span<const NodeId> nodes = map_.nodes_in(graph);
    return make_each(nodes.size(), budget_, arena_, [this, nodes, graph](size_t i) {
      prefetch(nodes.subspan(i + 1));
      return node_for(nodes[i], graph);
    });
  }

 private:
  /// The values of a node are scattered in memory. Fetching them ahead makes flattening 4% quicker.
  /// Unless it is inlined, GCC drops a function that only prefetches.
  [[gnu::always_inline]] void prefetch(std::span<const NodeId> next) const {
    if (next.size() < 2) return;
    for (const Fact& fact : map_.facts_of(next[0])) map_.values().prefetch_text(fact.value);
    for (const Fact& fact : map_.facts_of(next[1])) map_.values().prefetch_entry(fact.value);
  }

  /// Returns null for a node that has nothing but an identifier.
  Node* node_for(NodeId id, GraphId graph) {
    const auto own_graph = graph == NodeMap::kDefaultGraph ? map_.graph_named_by(id) : std::nullopt;
    if (map_.facts_of(id).empty() && !own_graph && !map_.index_of(id)) return nullptr;
    Node& node = map_.begin_node(id, arena_);
    node.properties.reserve(arena_, std::min(map_.facts_of(id).size(), kUsualPropertyCount));
    map_.for_each_property(id, [&](NameId property, std::span<const Fact> facts) {
      node.properties.add(arena_, map_.values().name(property),
                          make_each(facts.size(), budget_, arena_, [this, facts](size_t i) {
                            return element_for(facts[i].value);
                          }));
    });
    if (own_graph) node.graph = &arena_.make<Elements>(nodes_of(*own_graph));
    return &node;
  }

  Element* element_for(ValueId value) {
    const ValueStore& values = map_.values();
    if (value.kind == ValueId::Kind::literal) return &arena_.make<Literal>(values.literal(value));
    if (value.kind == ValueId::Kind::reference)
      return &arena_.make<Node>(values.name(value.number).text());
    ensure_stack_room();
    const std::span<const ValueId> items = values.items(value);
    return &arena_.make<List>(make_each(items.size(), budget_, arena_,
                                        [this, items](size_t i) { return element_for(items[i]); }));
  }

  NodeMap map_;
  Budget budget_;
  Arena arena_;
};

}  // namespace

Elements flatten(const Elements& document, const Options& options, Arena& arena) {
  return arena.own<Flattener>(document, options).nodes_of(NodeMap::kDefaultGraph);
}

}  // namespace rjl::jsonld
