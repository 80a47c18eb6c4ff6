#pragma once

#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// The nodes of one graph, by identifier. Their values are literals, lists and references.
using Graph = TextMap<Node*>;

/// Every node of a document once, with all that is said of it, and with blank nodes relabelled.
class NodeMap {
 public:
  NodeMap(const Elements& document, Arena& arena);

  Graph& default_graph() { return default_graph_; }
  TextMap<Graph*>& named_graphs() { return named_graphs_; }
  Graph merge_graphs();

  /// The flattening algorithm. It uses up the map.
  Elements flatten(bool ordered);

  /// The number of nodes and values.
  size_t size() const { return size_; }

 private:
  Element* add_value(Element& element, Graph& graph);
  Node& add_node(const Node& source, Graph& graph);
  void add_index(const Node& source, Node& node);
  void add_properties(const Node& source, Node& node, Graph& graph);
  void add_nodes(const Elements& elements, Graph& graph);
  Node& node_named(const HashedText& id, Graph& graph);
  Node& reference_to(const Node& node);
  std::string_view relabel(std::string_view id);
  std::string_view fresh_label();
  Elements nodes_with_content(Graph& graph, bool ordered);

  Arena& arena_;
  Graph default_graph_;
  TextMap<Graph*> named_graphs_;
  TextMap<std::string_view> labels_;
  size_t label_count_ = 0;
  size_t size_ = 0;
};

/// Keeps the first of each value and type of a node. Lists are never alike.
void drop_repeated_values(Node& node);

}  // namespace rjl::jsonld
