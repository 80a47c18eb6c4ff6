#pragma once

#include <unordered_map>

#include "core/jsonld/flatten/value_store.h"

namespace rjl::jsonld {

/// Identifies a node. The same name is a different node in each graph.
using NodeId = uint32_t;
using GraphId = uint32_t;

/// One value of one property of a node.
struct Fact {
  NameId property;
  ValueId value;
};

/// The specification's node map: every node of a document once, with all its values, and with blank
/// nodes relabelled. The map copies what it needs, in about as much memory as an rdf::Dataset, so
/// the document's elements may be lazy.
class NodeMap {
 public:
  static constexpr GraphId kDefaultGraph = 0;
  /// The property under which a node has its types.
  static constexpr NameId kTypes = 0;

  enum class Purpose { flattening, framing_default_graph, framing_merged_graph };

  /// `keeps_labels` is for a document in which every blank node has a label already.
  NodeMap(const Elements& document, Purpose purpose, size_t jobs, bool keeps_labels = false);

  const ValueStore& values() const { return values_; }
  /// The number of nodes and values.
  size_t size() const { return size_; }
  size_t node_count() const { return nodes_.size(); }

  /// The merge of all graphs, if the purpose is framing_merged_graph and there are named graphs.
  /// Otherwise the default graph.
  GraphId merged_graph() const { return merged_graph_; }
  /// The graph that has the name of this node.
  std::optional<GraphId> graph_named_by(NodeId node) const;
  /// The nodes are in order of first appearance or, after sort_nodes(), of identifier.
  std::span<const NodeId> nodes_in(GraphId graph) const { return graphs_[graph].nodes; }
  void sort_nodes();

  /// The graph must refer to `name`; every such name has a node in the graph.
  NodeId node_in(GraphId graph, NameId name) const;
  NameId name_of(NodeId node) const { return nodes_[node].name; }
  std::string_view id_of(NodeId node) const { return values_.name(name_of(node)).text(); }
  OptionalText index_of(NodeId node) const;

  /// The types come first, and then the other facts by the IRI of their property. No value is
  /// repeated.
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

  // These gather the nodes and their values.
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

  // These run once the whole document is in the map.
  void merge_graphs();
  void sort_facts(size_t jobs);
  void sort_facts_of(NodeEntry& node);
  void rank_properties();
  size_t drop_repeats(std::span<Fact> facts) const;

  ValueStore values_;
  Arena arena_;
  Arena scratch_;
  TextMap<NameId> labels_;
  size_t label_count_ = 0;
  bool keeps_labels_;
  size_t size_ = 0;
  LargeVector<NodeEntry> nodes_;
  std::vector<Graph> graphs_{1};
  GraphId merged_graph_ = kDefaultGraph;
  std::unordered_map<NameId, GraphId> graph_ids_;
  /// For each NameId, its node in the first graph that used the name. Its nodes in other graphs are
  /// in `further_nodes_`.
  LargeVector<NodeId> first_nodes_;
  std::unordered_map<uint64_t, NodeId> further_nodes_;
  std::unordered_map<NodeId, std::string_view> indexes_;
  LargeVector<UnsortedFact> unsorted_;
  LargeVector<Fact> facts_;
  /// For the NameId of each property, the rank of its IRI in code point order.
  LargeVector<uint32_t> ranks_;
};

}  // namespace rjl::jsonld
