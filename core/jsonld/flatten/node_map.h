#pragma once

#include <unordered_map>

#include "core/jsonld/flatten/value_store.h"

namespace rjl::jsonld {

/// A name in one graph.
using NodeId = uint32_t;
using GraphId = uint32_t;

/// One value of one property of a node.
struct Fact {
  NameId property;
  ValueId value;
};

/// Every node of a document once, with all that is said of it, and with blank nodes relabelled. It
/// copies what it needs, at about the size of a dataset, so the document may wait.
class NodeMap {
 public:
  static constexpr GraphId kDefaultGraph = 0;
  /// The property under which a node has its types.
  static constexpr NameId kTypes = 0;

  enum class Purpose { flattening, framing_default_graph, framing_merged_graph };

  NodeMap(const Elements& document, Purpose purpose);

  const ValueStore& values() const { return values_; }
  /// The number of nodes and values.
  size_t size() const { return size_; }
  size_t node_count() const { return nodes_.size(); }

  /// If it is made for that. Where there are no named graphs, it is the default graph.
  GraphId merged_graph() const { return merged_graph_; }
  /// The graph that has the name of this node.
  std::optional<GraphId> graph_named_by(NodeId node) const;
  /// In the order in which they first came, or by identifier after sort_nodes().
  std::span<const NodeId> nodes_in(GraphId graph) const { return graphs_[graph].nodes; }
  void sort_nodes();

  /// Every name that a graph refers to has a node there.
  NodeId node_in(GraphId graph, NameId name) const;
  NameId name_of(NodeId node) const { return nodes_[node].name; }
  std::string_view id_of(NodeId node) const { return values_.name(name_of(node)).text(); }
  OptionalText index_of(NodeId node) const;

  /// Types first, then by the IRI of the property. No value is repeated.
  std::span<const Fact> facts_of(NodeId node) const {
    return {facts_.data() + nodes_[node].first_fact, nodes_[node].fact_count};
  }
  /// Empty if the node lacks the property, or has no value for it.
  std::span<const Fact> facts_of(NodeId node, NameId property) const;

  /// Calls `visit(property, facts)` for each property that a node has, but not for its types.
  template <class Visit>
  void for_each_property(NodeId node, Visit visit) const {
    for (auto rest = facts_of(node); !rest.empty();) {
      const NameId property = rest[0].property;
      const size_t count =
          std::ranges::find_if(rest, [&](const Fact& fact) { return fact.property != property; }) -
          rest.begin();
      if (property != kTypes)
        visit(property, rest.first(rest[0].value.kind == ValueId::Kind::nothing ? 0 : count));
      rest = rest.subspan(count);
    }
  }

  /// A node with its identifier, types and index, and no properties yet.
  Node& begin_node(NodeId node, Arena& arena) const;

 private:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  struct NodeEntry {
    NameId name;
    GraphId graph;
    uint32_t first_fact = 0;
    uint32_t fact_count = 0;
  };
  struct Graph {
    NameId name = kAbsent;
    std::vector<NodeId> nodes;
  };
  struct UnsortedFact {
    NodeId node;
    Fact fact;
  };

  // node_map.cc: gathering
  void add_nodes(const Elements& elements, GraphId graph);
  ValueId add_value(const Element& element, GraphId graph);
  NodeId add_node(const Node& source, GraphId graph);
  void add_index(const Node& source, NodeId node);
  void add_properties(const Node& source, NodeId node, GraphId graph);
  void add_property(const Property& property, NodeId node, GraphId graph);
  void add_graph(const Elements& nodes, NameId name);
  NodeId node_named(NameId name, GraphId graph);
  NameId relabelled(const HashedText& id);
  NameId fresh_label();

  // node_map_sorting.cc
  void merge_graphs();
  void sort_facts();
  void rank_properties();
  size_t drop_repeats(std::span<Fact> facts) const;

  ValueStore values_;
  Arena arena_;
  TextMap<NameId> labels_;
  size_t label_count_ = 0;
  size_t size_ = 0;
  LargeVector<NodeEntry> nodes_;
  std::vector<Graph> graphs_{1};
  GraphId merged_graph_ = kDefaultGraph;
  std::unordered_map<NameId, GraphId> graph_ids_;
  /// By name, its node in the first graph that had it. The others are in `further_nodes_`.
  LargeVector<NodeId> first_nodes_;
  std::unordered_map<uint64_t, NodeId> further_nodes_;
  std::unordered_map<NodeId, std::string_view> indexes_;
  LargeVector<UnsortedFact> unsorted_;
  LargeVector<Fact> facts_;
  /// By name, the place of a property in code point order.
  LargeVector<uint32_t> ranks_;
};

}  // namespace rjl::jsonld
