#include "core/rdf/blank_node_hashes.h"

#include <atomic>
#include <bit>
#include <cstring>
#include <numeric>

#include "core/parallel/ordered_map.h"
#include "core/rdf/graph_colouring.h"

namespace rjl::rdf {
namespace {

uint64_t fixed_hash(uint64_t hash, std::string_view text) {
  const auto little_endian = [](uint64_t word) {
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
  };
  hash += text.size();
  uint64_t word = 0;
  if (text.size() < sizeof word) {
    for (const char c : text) word = word << 8 | static_cast<unsigned char>(c);
    return combine(hash, word);
  }
  for (size_t at = 0; at < text.size(); at += sizeof word) {
    std::memcpy(&word, &text[std::min(at, text.size() - sizeof word)], sizeof word);
    hash = (hash ^ (hash >> 29) ^ little_endian(word)) * 0x9fb21c651e98df25;
  }
  return combine(hash, 0);
}

/// The statements that have blank nodes, hashed with all blank nodes taken as equal. Hashes are
/// added up, so that their order does not matter.
class Mentions {
 public:
  Mentions(const Dataset& dataset, size_t jobs)
      : dataset_(dataset), sums_(dataset.resource_count() - dataset.iri_count()) {
    constexpr size_t kGrain = 8192;
    const auto add_range = [this](parallel::Worker& worker, parallel::Range range) {
      std::vector<Link> links;
      for (size_t i = range.first; i < range.end; ++i) {
        for (const Statement& statement : dataset_.descriptions()[i].statements) {
          if (dataset_.has_blank_node(statement)) add(statement, links);
        }
      }
      worker.in_order([this, links = std::move(links)] {
        links_.insert(links_.end(), links.begin(), links.end());
      });
    };
    parallel::OrderedMap(jobs).for_each_range(dataset.descriptions().size(), kGrain, add_range);
  }

  size_t node_count() const { return sums_.size(); }
  std::vector<Link> take_links() { return std::move(links_); }

  /// Leaves out what changes often and would rewrite many lines: the uses of a shared node that has
  /// statements of its own, and the content of the graph that a node names.
  uint64_t close_hash(uint32_t node) const {
    const Sums& sums = sums_[node];
    return combine(sums.as_subject, sums.use_count == 1 || !sums.as_subject ? sums.as_object : 0);
  }
  uint64_t full_hash(uint32_t node) const {
    return combine(combine(sums_[node].as_subject, sums_[node].as_object), sums_[node].as_other);
  }

 private:
  struct Sums {
    uint64_t as_subject = 0;
    uint64_t as_object = 0;
    uint64_t as_other = 0;
    uint64_t use_count = 0;
  };

  void add(const Statement& statement, std::vector<Link>& links) {
    const std::array ids{statement.subject, statement.predicate, statement.object.resource(),
                         statement.graph};
    Link link{0, {Link::kNoNode, Link::kNoNode, Link::kNoNode, Link::kNoNode}};
    for (size_t role = 0; role < ids.size(); ++role) {
      link.hash += role + 1;
      if (dataset_.is_blank(ids[role])) {
        link.nodes[role] = ids[role] - dataset_.iri_count();
        link.hash = ~link.hash * 3;
      } else if (ids[role] != kNoResource) {
        link.hash = fixed_hash(link.hash, dataset_.name_of(ids[role]).text());
      }
    }
    if (statement.object.is_literal) {
      const Term literal = dataset_.term(statement.object);
      for (const std::string_view part : {literal.text, literal.datatype, literal.language})
        link.hash = fixed_hash(link.hash, part);
    }
    const auto add_to = [this](uint32_t node, uint64_t Sums::*sum, uint64_t amount) {
      if (node != Link::kNoNode)
        std::atomic_ref(sums_[node].*sum).fetch_add(amount, std::memory_order_relaxed);
    };
    const auto [subject, predicate, object, graph] = link.nodes;
    link.hash = combine(link.hash, 0);
    add_to(subject, &Sums::as_subject, link.hash);
    add_to(predicate, &Sums::as_other, combine(link.hash, 1));
    add_to(object, &Sums::as_object, link.hash);
    add_to(object, &Sums::use_count, 1);
    add_to(graph, &Sums::as_other, link.hash);
    if (std::ranges::count(link.nodes, Link::kNoNode) < 3) links.push_back(link);
  }

  const Dataset& dataset_;
  LargeVector<Sums> sums_;
  std::vector<Link> links_;
};

/// A bucket sort, which takes linear time since hashes are spread evenly.
LargeVector<HashedNode> sorted_by_hash(std::span<const uint64_t> hashes,
                                       std::span<const uint32_t> nodes) {
  const int bits = std::max(1, static_cast<int>(std::bit_width(nodes.size() / 4)));
  std::vector<uint32_t> places((size_t{1} << bits) + 1);
  for (const uint32_t node : nodes) ++places[hashes[node] >> (64 - bits)];
  std::inclusive_scan(places.begin(), places.end(), places.begin());
  LargeVector<HashedNode> sorted(nodes.size());
  for (const uint32_t node : nodes)
    sorted[--places[hashes[node] >> (64 - bits)]] = {hashes[node], node};
  for (size_t i = 1; i < places.size(); ++i)
    std::ranges::sort(sorted.begin() + places[i - 1], sorted.begin() + places[i], {},
                      &HashedNode::hash);
  return sorted;
}

std::vector<uint32_t> tied_among(std::span<const HashedNode> sorted) {
  std::vector<uint32_t> tied;
  for (size_t i = 0; i < sorted.size(); ++i) {
    if ((i > 0 && sorted[i - 1].hash == sorted[i].hash) ||
        (i + 1 < sorted.size() && sorted[i + 1].hash == sorted[i].hash))
      tied.push_back(sorted[i].node);
  }
  return tied;
}

/// Mixes the colours of its neighbours into that of each tied node.
void add_neighbours(ColouredGraph& graph, std::span<const uint32_t> tied) {
  LargeVector<uint64_t> sums(graph.colours.size());
  for (const Link& link : graph.links) {
    const uint64_t hash = link.hash_with(graph.colours);
    for (size_t role = 0; role < link.nodes.size(); ++role) {
      if (link.nodes[role] != Link::kNoNode) sums[link.nodes[role]] += combine(hash, role);
    }
  }
  for (const uint32_t node : tied) graph.colours[node] = combine(graph.colours[node], sums[node]);
}

std::vector<uint32_t> all_nodes(const Mentions& mentions) {
  std::vector<uint32_t> nodes(mentions.node_count());
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

/// The hashes of the result differ even where colours collide, so that no two nodes are ever
/// merged.
LargeVector<HashedNode> final_hashes(ColouredGraph& graph, std::span<const uint32_t> all,
                                     std::span<const uint32_t> arbitrary) {
  std::vector<bool> is_arbitrary(all.size());
  for (const uint32_t node : arbitrary) is_arbitrary[node] = true;
  // The room at the top keeps the additions below from overflowing.
  for (uint64_t& colour : graph.colours) colour = std::min(colour, UINT64_MAX - all.size());
  LargeVector<HashedNode> sorted = sorted_by_hash(graph.colours, all);
  for (size_t i = 0; i < sorted.size(); ++i) {
    const bool collides = i > 0 && sorted[i].hash <= sorted[i - 1].hash;
    if (collides) sorted[i].hash = sorted[i - 1].hash + 1;
    sorted[i].is_arbitrary = collides || is_arbitrary[sorted[i].node];
  }
  return sorted;
}

}  // namespace

LargeVector<HashedNode> hash_by_surroundings(const Dataset& dataset, size_t jobs) {
  constexpr size_t kFarthestNeighbour = 4;
  constexpr size_t kMostWork = 1'000'000;
  Mentions mentions(dataset, jobs);
  const std::vector<uint32_t> all = all_nodes(mentions);
  ColouredGraph graph{std::vector<uint64_t>(all.size()), mentions.take_links()};
  for (const uint32_t node : all) graph.colours[node] = mentions.close_hash(node);
  std::vector<uint32_t> tied;
  if (auto sorted = sorted_by_hash(graph.colours, all); (tied = tied_among(sorted)).empty())
    return sorted;
  for (const uint32_t node : tied) graph.colours[node] = mentions.full_hash(node);
  tied = tied_among(sorted_by_hash(graph.colours, tied));
  for (size_t distance = 1; distance <= kFarthestNeighbour && !tied.empty(); ++distance) {
    add_neighbours(graph, tied);
    tied = tied_among(sorted_by_hash(graph.colours, tied));
  }
  const std::vector<uint32_t> arbitrary = break_ties(graph, tied, kMostWork);
  // The nodes of a component have consecutive colours, which short labels would not tell apart.
  for (const uint32_t node : tied) graph.colours[node] = combine(graph.colours[node], 0);
  return final_hashes(graph, all, arbitrary);
}

LargeVector<HashedNode> hash_by_structure(const Dataset& dataset, size_t jobs, size_t most_work) {
  Mentions mentions(dataset, jobs);
  const std::vector<uint32_t> all = all_nodes(mentions);
  ColouredGraph graph{std::vector<uint64_t>(all.size()), mentions.take_links()};
  for (const uint32_t node : all) graph.colours[node] = mentions.full_hash(node);
  return final_hashes(graph, all, break_ties(graph, all, most_work));
}

}  // namespace rjl::rdf
