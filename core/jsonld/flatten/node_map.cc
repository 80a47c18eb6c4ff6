// https://www.w3.org/TR/json-ld11-api/#node-map-generation
#include "core/jsonld/flatten/node_map.h"

#include <unordered_set>

#include "core/base/stack_guard.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {
namespace {

struct SameValue {
  bool operator()(const Element* a, const Element* b) const {
    if (a->kind != b->kind || a->as<List>()) return a == b;
    if (const auto* node = a->as<Node>()) return node->id && node->id == b->as<Node>()->id;
    const Literal& x = *a->as<Literal>();
    const Literal& y = *b->as<Literal>();
    return json::equivalent(x.value, y.value) && x.type == y.type && x.language == y.language &&
           x.direction == y.direction && x.index == y.index;
  }
};

struct HashOfValue {
  size_t operator()(const Element* element) const {
    if (const auto* literal = element->as<Literal>()) {
      const uint32_t tags = hash_text(*literal->language) + hash_text(*literal->type);
      return mix_hash(json::hash_of(literal->value), tags ^ hash_text(*literal->index));
    }
    const auto* node = element->as<Node>();
    return node && node->id ? hash_text(*node->id) : std::hash<const Element*>()(element);
  }
};

template <class Hash, class Same, class T>
void keep_first_of_each(ArenaVector<T>& items) {
  constexpr size_t kFewItems = 8;
  T* kept = items.begin();
  if (items.size() <= kFewItems) {
    for (const T& item : items) {
      if (std::none_of(items.begin(), kept, [&](const T& other) { return Same()(item, other); }))
        *kept++ = item;
    }
  } else {
    std::unordered_set<T, Hash, Same> seen(items.size());
    for (const T& item : items) {
      if (seen.insert(item).second) *kept++ = item;
    }
  }
  items.truncate(kept - items.begin());
}

void drop_repeated_values(Graph& graph) {
  for (auto& [id, node] : graph) drop_repeated_values(*node);
}

void add_types(Node& node, std::span<const std::string_view> types, Arena& arena) {
  if (!node.types) node.types.emplace();
  node.types->append(arena, types);
}

}  // namespace

void drop_repeated_values(Node& node) {
  if (node.types) keep_first_of_each<std::hash<std::string_view>, std::equal_to<>>(*node.types);
  for (auto& [iri, values] : node.properties) keep_first_of_each<HashOfValue, SameValue>(values);
}

NodeMap::NodeMap(const Elements& document, Arena& arena) : arena_(arena) {
  add_nodes(document, default_graph_);
  // Once at the end, since looking for each value as it comes would take quadratic time.
  drop_repeated_values(default_graph_);
  for (auto& [name, graph] : named_graphs_) drop_repeated_values(*graph);
}

// https://www.w3.org/TR/json-ld11-api/#generate-blank-node-identifier
std::string_view NodeMap::fresh_label() {
  return arena_.join("_:b", std::to_string(label_count_++));
}

std::string_view NodeMap::relabel(std::string_view id) {
  if (!is_blank_id(id)) return id;
  const std::string_view* known = labels_.find(id);
  return known ? *known : labels_.add(arena_, id, fresh_label());
}

Node& NodeMap::node_named(const HashedText& id, Graph& graph) {
  Node*& node = graph.find_or_add(arena_, id);
  if (!node) node = &arena_.make<Node>(id.text());
  return *node;
}

Node& NodeMap::reference_to(const Node& node) { return arena_.make<Node>(node.id); }

void NodeMap::add_nodes(const Elements& elements, Graph& graph) {
  for_each(elements, [&](Element* element) { add_value(*element, graph); });
}

// 4 to 6. Gives what stands for the element as a value.
Element* NodeMap::add_value(Element& element, Graph& graph) {
  ++size_;
  if (auto* literal = element.as<Literal>()) {
    if (literal->type) literal->type = relabel(*literal->type);
    return literal;
  }
  ensure_stack_room(element.position);
  if (const auto* node = element.as<Node>()) return &reference_to(add_node(*node, graph));
  auto& list = arena_.make<List>(Elements(), element.position);
  list.index = element.index;
  for (Element* item : element.as<List>()->items)
    list.items.push_back(arena_, add_value(*item, graph));
  return &list;
}

// 3, 6
Node& NodeMap::add_node(const Node& source, Graph& graph) {
  Types types;
  for (const std::string_view type : source.types.value_or(Types()))
    types.push_back(arena_, relabel(type));
  Node& node = node_named(source.id ? relabel(*source.id) : fresh_label(), graph);
  if (source.types) add_types(node, types.span(), arena_);
  add_index(source, node);
  for (const auto& [iri, referrers] :
       source.reverse ? in_order(*source.reverse, arena_) : Properties()) {  // 6.9
    for (const Element* referrer : referrers) {
      ensure_stack_room(referrer->position);
      Properties& properties = add_node(*referrer->as<Node>(), graph).properties;
      properties.find_or_add(arena_, relabel(iri.text())).push_back(arena_, &reference_to(node));
      ++size_;
    }
  }
  if (source.graph)
    add_nodes(*source.graph, made_on_demand(named_graphs_.find_or_add(arena_, *node.id), arena_));
  if (source.included) add_nodes(*source.included, graph);
  add_properties(source, node, graph);
  return node;
}

// 6.8
void NodeMap::add_index(const Node& source, Node& node) {
  if (!source.index) return;
  if (node.index && node.index != source.index) {
    refuse(ErrorCode::conflicting_indexes, json::Value::string(*source.index, source.position),
           concat("the node ", printable(*source.id), " already has the index ", quote(*node.index),
                  "; keep one"));
  }
  node.index = source.index;
}

// 6.12
void NodeMap::add_properties(const Node& source, Node& node, Graph& graph) {
  if (node.properties.empty()) node.properties.reserve(arena_, source.properties.size());
  for (const auto& [iri, values] : in_order(source.properties, arena_)) {
    const HashedText property = is_blank_id(iri.text()) ? relabel(iri.text()) : iri;
    Elements mapped;
    mapped.reserve(arena_, values.size());
    for (Element* value : values) mapped.push_back(arena_, add_value(*value, graph));
    add_values(node.properties, property, mapped, arena_);
  }
}

// https://www.w3.org/TR/json-ld11-api/#merge-node-maps
Graph NodeMap::merge_graphs() {
  if (named_graphs_.empty()) return default_graph_;
  Graph merged;
  const auto merge = [&](const Graph& graph) {
    for (const auto& [id, source] : graph) {
      Node& node = node_named(id, merged);
      if (source->types) add_types(node, source->types->span(), arena_);
      if (source->index) node.index = source->index;
      for (const auto& [iri, values] : source->properties)
        node.properties.find_or_add(arena_, iri).append(arena_, values.span());
    }
  };
  merge(default_graph_);
  for (const auto& [name, graph] : named_graphs_) merge(*graph);
  drop_repeated_values(merged);
  return merged;
}

Elements NodeMap::nodes_with_content(Graph& graph, bool ordered) {
  if (ordered) graph.sort_by_key(arena_);
  Elements nodes;
  for (const auto& [id, node] : graph) {
    if (node->has_content() || node->index) nodes.push_back(arena_, node);
  }
  return nodes;
}

// https://www.w3.org/TR/json-ld11-api/#flattening-algorithm
Elements NodeMap::flatten(bool ordered) {
  for (auto& [name, graph] : named_graphs_) {
    node_named(name, default_graph_).graph =
        &arena_.make<Elements>(nodes_with_content(*graph, ordered));
  }
  return nodes_with_content(default_graph_, ordered);
}

}  // namespace rjl::jsonld
