// https://www.w3.org/TR/json-ld11-api/#node-map-generation
#include "core/jsonld/flatten/node_map.h"

#include "core/base/containers.h"
#include "core/base/error.h"
#include "core/jsonld/model/refusal.h"
#include "core/parallel/ordered_map.h"

namespace rjl::jsonld {
namespace {

uint64_t node_key(GraphId graph, NameId name) { return uint64_t{graph} << 32 | name; }

/// Whether adding the property may label blank nodes. Such properties must be added in sorted
/// order, since the order decides the labels.
bool may_take_labels(const Property& property) {
  return is_blank_id(property.key.text()) ||
         !std::ranges::all_of(property.value,
                              [](const Element* value) { return value->as<Literal>(); });
}

}  // namespace

NodeMap::NodeMap(const Elements& document, Purpose purpose, size_t jobs, bool keeps_labels)
    : keeps_labels_(keeps_labels) {
  values_.add_unique_name(jsonld::name_of(Keyword::type));
  add_nodes(document, kDefaultGraph);
  if (purpose == Purpose::framing_merged_graph && graphs_.size() > 1) merge_graphs();
  if (purpose == Purpose::flattening) {  // Step 4.1 of the flattening algorithm
    for (size_t graph = 1; graph < graphs_.size(); ++graph)
      node_named(graphs_[graph].name, kDefaultGraph);
  }
  sort_facts(jobs);
}

// https://www.w3.org/TR/json-ld11-api/#generate-blank-node-identifier
NameId NodeMap::fresh_label() {
  return values_.add_unique_name(concat("_:b", std::to_string(label_count_++)));
}

NameId NodeMap::relabelled(const HashedText& id) {
  if (keeps_labels_ || !is_blank_id(id.text())) return values_.add_name(id);
  const NameId* known = labels_.find(id);
  return known ? *known : labels_.add(arena_, arena_.copy(id.text()), fresh_label());
}

NodeId NodeMap::node_named(NameId name, GraphId graph) {
  if (name >= first_nodes_.size()) first_nodes_.resize(name + 1, kAbsent);
  NodeId* node = &first_nodes_[name];
  if (*node != kAbsent && nodes_[*node].graph != graph)
    node = &further_nodes_.try_emplace(node_key(graph, name), kAbsent).first->second;
  if (*node == kAbsent) {
    *node = static_cast<NodeId>(nodes_.size());
    nodes_.push_back({name, graph});
    graphs_[graph].nodes.push_back(*node);
  }
  return *node;
}

NodeId NodeMap::node_in(GraphId graph, NameId name) const {
  const NodeId first = first_nodes_[name];
  return nodes_[first].graph == graph ? first : further_nodes_.at(node_key(graph, name));
}

void NodeMap::add_nodes(const Elements& elements, GraphId graph) {
  for_each(elements, [&](const Element* element) { add_value(*element, graph); });
}

// Steps 4 to 6. Returns the value that refers to the element.
ValueId NodeMap::add_value(const Element& element, GraphId graph) {
  ++size_;
  if (const auto* literal = element.as<Literal>()) {
    const OptionalText type = literal->type;
    return values_.add_literal(*literal,
                               is_blank_id(*type) ? values_.name(relabelled(*type)).text() : type);
  }
  ensure_stack_room(element.position);
  if (const auto* node = element.as<Node>())
    return {ValueId::Kind::reference, name_of(add_node(*node, graph))};
  std::vector<ValueId> items;
  for_each(element.as<List>()->items,
           [&](const Element* item) { items.push_back(add_value(*item, graph)); });
  return values_.add_list(items);
}

// Steps 3 and 6
NodeId NodeMap::add_node(const Node& source, GraphId graph) {
  for (const std::string_view type : source.types.value_or(Types())) {
    if (is_blank_id(type)) relabelled(type);
  }
  const NameId name = source.id ? relabelled(*source.id) : fresh_label();
  const NodeId node = node_named(name, graph);
  if (source.types && source.types->empty()) unsorted_.push_back({node, {kTypes, {}}});
  for (const std::string_view type : source.types.value_or(Types()))
    unsorted_.push_back({node, {kTypes, {ValueId::Kind::reference, relabelled(type)}}});
  add_index(source, node);
  if (source.reverse) {  // Step 6.9
    const Arena::Scope scope(scratch_);
    for (const Property& property : in_order(*source.reverse, scratch_)) {
      for_each(property.value, [&](const Element* value) {
        const NodeId referrer = node_named(add_value(*value, graph).number, graph);
        unsorted_.push_back(
            {referrer, {relabelled(property.key), {ValueId::Kind::reference, name}}});
      });
    }
  }
  if (source.graph) add_graph(*source.graph, name);
  if (source.included) add_nodes(*source.included, graph);
  add_properties(source, node, graph);
  return node;
}

// Step 6.8
void NodeMap::add_index(const Node& source, NodeId node) {
  if (!source.index) return;
  const OptionalText index = index_of(node);
  if (!index) {
    indexes_.emplace(node, arena_.copy(*source.index));
  } else if (index != source.index) {
    refuse(ErrorCode::conflicting_indexes, json::Value::string(*source.index, source.position),
           concat("the node ", printable(*source.id), " already has the index ", quote(*index),
                  "; keep one"));
  }
}

// Step 6.10
void NodeMap::add_graph(const Elements& nodes, NameId name) {
  const auto [entry, is_new] = graph_ids_.try_emplace(name, graphs_.size());
  if (is_new) graphs_.push_back({name, {}});
  add_nodes(nodes, entry->second);
}

// Step 6.12
void NodeMap::add_properties(const Node& source, NodeId node, GraphId graph) {
  const Arena::Scope scope(scratch_);
  ArenaVector<const Property*> in_turn;
  in_turn.reserve(scratch_, source.properties.size());
  for (const Property& property : source.properties) {
    if (may_take_labels(property)) {
      in_turn.push_back(scratch_, &property);
    } else {
      add_property(property, node, graph);
    }
  }
  std::ranges::sort(in_turn, {}, [](const Property* property) { return property->key.text(); });
  for (const Property* property : in_turn) add_property(*property, node, graph);
  if (!source.more_properties) return;
  source.more_properties->all_of([&](const Property& property) {
    add_property(property, node, graph);
    return true;
  });
}

void NodeMap::add_property(const Property& property, NodeId node, GraphId graph) {
  const NameId name = relabelled(property.key);
  const size_t size_before = size_;
  for_each(property.value, [&](const Element* value) {
    const ValueId id = add_value(*value, graph);
    unsorted_.push_back({node, {name, id}});
  });
  if (size_ == size_before) unsorted_.push_back({node, {name, {}}});
}

std::optional<GraphId> NodeMap::graph_named_by(NodeId node) const {
  const auto found = graph_ids_.find(name_of(node));
  return found == graph_ids_.end() ? std::nullopt : std::optional(found->second);
}

OptionalText NodeMap::index_of(NodeId node) const {
  const auto found = indexes_.find(node);
  return found == indexes_.end() ? OptionalText() : found->second;
}

std::span<const Fact> NodeMap::facts_of(NodeId node, NameId property) const {
  if (ranks_[property] == kAbsent) return {};
  const std::span<const Fact> found = items_with_key(
      facts_of(node), ranks_[property], [this](const Fact& fact) { return ranks_[fact.property]; });
  return !found.empty() && found[0].value.kind == ValueId::Kind::nothing ? found.first(0) : found;
}

Node& NodeMap::begin_node(NodeId node, Arena& arena) const {
  auto& result = arena.make<Node>(id_of(node));
  result.index = index_of(node);
  for (const Fact& fact : facts_of(node)) {
    if (fact.property != kTypes) break;
    if (!result.types) result.types.emplace();
    if (fact.value.kind != ValueId::Kind::nothing)
      result.types->push_back(arena, values_.name(fact.value.number).text());
  }
  return result;
}

namespace {

// The remaining functions merge and sort the node map, once the whole document is in it.

/// Most nodes have few facts, and for those std::stable_sort spends its time allocating a buffer.
template <class RankOf>
void sort_stably(std::span<Fact> facts, RankOf rank_of) {
  constexpr size_t kMostToInsert = 48;
  if (facts.size() > kMostToInsert) {
    if (!std::ranges::is_sorted(facts, {}, rank_of)) std::ranges::stable_sort(facts, {}, rank_of);
    return;
  }
  for (size_t next = 1; next < facts.size(); ++next) {
    const Fact fact = facts[next];
    const uint32_t rank = rank_of(fact);
    size_t place = next;
    for (; place > 0 && rank_of(facts[place - 1]) > rank; --place) facts[place] = facts[place - 1];
    facts[place] = fact;
  }
}

}  // namespace

// https://www.w3.org/TR/json-ld11-api/#merge-node-maps
void NodeMap::merge_graphs() {
  merged_graph_ = static_cast<GraphId>(graphs_.size());
  graphs_.emplace_back();
  for (GraphId graph = 0; graph < merged_graph_; ++graph) {
    for (const NodeId node : graphs_[graph].nodes) {
      const NodeId merged = node_named(name_of(node), merged_graph_);
      if (const OptionalText index = index_of(node)) indexes_[merged] = *index;
    }
  }
  const size_t count = unsorted_.size();
  unsorted_.reserve(2 * count);
  for (const bool is_in_default_graph : {true, false}) {
    for (size_t i = 0; i < count; ++i) {
      const NodeEntry& node = nodes_[unsorted_[i].node];
      if ((node.graph == kDefaultGraph) == is_in_default_graph)
        unsorted_.push_back({node_in(merged_graph_, node.name), unsorted_[i].fact});
    }
  }
}

void NodeMap::rank_properties() {
  ranks_.assign(values_.name_count(), kAbsent);
  ranks_[kTypes] = 0;
  std::vector<NameId> properties;
  for (const UnsortedFact& entry : unsorted_) {
    if (std::exchange(ranks_[entry.fact.property], 0) == kAbsent)
      properties.push_back(entry.fact.property);
  }
  std::ranges::sort(properties, {}, [this](NameId name) { return values_.name(name).text(); });
  for (size_t i = 0; i < properties.size(); ++i)
    ranks_[properties[i]] = static_cast<uint32_t>(i + 1);
}

/// Repeats are dropped here, since looking for each value as it comes would take quadratic time.
void NodeMap::sort_facts(size_t jobs) {
  if (unsorted_.size() >= kAbsent) throw std::bad_alloc();
  rank_properties();
  for (const UnsortedFact& entry : unsorted_) ++nodes_[entry.node].fact_count;
  uint32_t next = 0;
  for (NodeEntry& node : nodes_) {
    node.first_fact = next;
    next += std::exchange(node.fact_count, 0);
  }
  facts_.resize(next);
  for (const UnsortedFact& entry : std::exchange(unsorted_, {})) {
    NodeEntry& node = nodes_[entry.node];
    facts_[node.first_fact + node.fact_count++] = entry.fact;
  }
  constexpr size_t kGrain = 8192;
  parallel::parallel_for(jobs, nodes_.size(), kGrain, [this](parallel::Range range) {
    for (size_t i = range.first; i < range.end; ++i) sort_facts_of(nodes_[i]);
  });
}

void NodeMap::sort_facts_of(NodeEntry& node) {
  const std::span<Fact> facts(facts_.data() + node.first_fact, node.fact_count);
  sort_stably(facts, [this](const Fact& fact) { return ranks_[fact.property]; });
  node.fact_count = 0;
  for (auto first = facts.begin(); first != facts.end();) {
    const auto last = std::find_if(
        first, facts.end(), [&](const Fact& fact) { return fact.property != first->property; });
    for (const Fact& kept : std::span(first, drop_repeats({first, last})))
      facts[node.fact_count++] = kept;
    first = last;
  }
}

/// Drops repeated values from the facts of one property. Moves the remaining facts to the front,
/// and returns their number.
size_t NodeMap::drop_repeats(std::span<Fact> facts) const {
  constexpr size_t kFewFacts = 8;
  if (facts.size() == 1) return 1;
  size_t kept = 0;
  // A hash table with linear probing. A slot holds the index of a kept fact plus 1, or 0 if empty.
  std::vector<uint32_t> slots(facts.size() > kFewFacts ? std::bit_ceil(2 * facts.size()) : 0);
  const auto is_new = [&](ValueId value) {
    if (slots.empty())
      return std::ranges::none_of(facts.first(kept), [&](const Fact& other) {
        return values_.is_same(value, other.value);
      });
    size_t slot = values_.hash(value);
    for (; slots[slot &= slots.size() - 1]; ++slot) {
      if (values_.is_same(value, facts[slots[slot] - 1].value)) return false;
    }
    slots[slot] = static_cast<uint32_t>(kept + 1);
    return true;
  };
  for (const Fact fact : facts) {
    if (fact.value.kind != ValueId::Kind::nothing && is_new(fact.value)) facts[kept++] = fact;
  }
  return std::max<size_t>(kept, 1);
}

void NodeMap::sort_nodes() {
  for (Graph& graph : graphs_)
    std::ranges::sort(graph.nodes, {}, [this](NodeId node) { return id_of(node); });
}

}  // namespace rjl::jsonld
