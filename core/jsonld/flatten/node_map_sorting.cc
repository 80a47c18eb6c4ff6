// What is done to a node map once the whole document is in it.

#include "core/jsonld/flatten/node_map.h"
#include "core/parallel/ordered_map.h"

namespace rjl::jsonld {
namespace {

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
