#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

// Canonical labelling of a graph by colour refinement and individualization, as in McKay and
// Piperno, "Practical graph isomorphism, II". A *colour* is a hash. Nodes that have the same colour
// are *tied*, and form a *cell*. RDFC-1.0 does not serve here: it takes quadratic time for a list
// of equal values and factorial time for equal siblings, and its labels all depend on one another.
namespace rjl::rdf {

/// Mixes two hashes, with the finalizer of SplitMix64. Unlike mix_hash(), it has no random seed.
constexpr uint64_t combine(uint64_t a, uint64_t b) {
  uint64_t x = (a ^ (a >> 32)) * 0x9fb21c651e98df25 + b + 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// A statement that connects nodes.
struct Link {
  static constexpr uint32_t kNoNode = UINT32_MAX;

  /// Of the terms that are not nodes of the graph.
  uint64_t hash;
  /// The subject, the predicate, the object and the graph name.
  std::array<uint32_t, 4> nodes;

  /// The hash together with the colours of the nodes.
  uint64_t hash_with(std::span<const uint64_t> colours) const {
    uint64_t result = hash;
    for (const uint32_t node : nodes) result = combine(result, node == kNoNode ? 0 : colours[node]);
    return result;
  }
};

struct ColouredGraph {
  std::vector<uint64_t> colours;
  std::vector<Link> links;
};

/// Gives each of the `tied` nodes a colour of its own, which depends only on the tied nodes that
/// are connected with it and on their neighbours. Isomorphic graphs end with the same colours on
/// the same links. The steps are limited to a multiple of the graph's size plus `most_work`.
/// Returns the nodes for which that was too little; they are told apart in the order of their
/// numbers.
std::vector<uint32_t> break_ties(ColouredGraph& graph, std::span<const uint32_t> tied,
                                 size_t most_work);

}  // namespace rjl::rdf
