#pragma once

#include <array>

#include "core/rdf/dataset.h"

// Gives each blank node a hash that no other node has, and that depends neither on the labels nor
// on the order of the input. The hashes are the same on every machine and in every run, since
// labels in people's files are made from them.
namespace rjl::rdf {

struct HashedNode {
  uint64_t hash;
  /// A blank node's ResourceId, less the number of IRIs.
  uint32_t node;
  /// Set if the search for a canonical hash ran out of work, so that the hash may depend on the
  /// order of the input.
  bool is_arbitrary = false;
};

inline constexpr size_t kShortLabelSize = 9;
inline constexpr size_t kLongLabelSize = 17;

/// A letter and the hash in hexadecimal, which every syntax allows as a label.
inline std::array<char, kLongLabelSize> label_for(uint64_t hash) {
  std::array<char, kLongLabelSize> label{'b'};
  for (size_t i = kLongLabelSize - 1; i > 0; --i, hash >>= 4)
    label[i] = "0123456789abcdef"[hash % 16];
  return label;
}

/// Hashes a node by its own statements, and looks further around only while another node has the
/// same hash. So a change elsewhere leaves the hash alone. The result is in order of hash.
LargeVector<HashedNode> hash_by_surroundings(const Dataset& dataset, size_t jobs);

/// Hashes a node by the whole *structure* that it is in: the blank nodes that statements connect
/// with it. A structure gets the same hashes in any dataset, and they are consecutive. The search
/// may take `most_work` steps beyond those that the size of the dataset allows.
LargeVector<HashedNode> hash_by_structure(const Dataset& dataset, size_t jobs, size_t most_work);

}  // namespace rjl::rdf
