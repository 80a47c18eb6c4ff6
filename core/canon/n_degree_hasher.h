#pragma once

#include <algorithm>

#include "core/base/error.h"
#include "core/canon/blank_nodes.h"
#include "core/options/options.h"

namespace rjl::canon {

// https://www.w3.org/TR/rdf-canon/#hash-related-blank-node

/// Enforces maxCanonicalWork. It counts the work of telling apart blank nodes that have the same
/// first degree hash. One unit is a look at one statement or node, or the hashing of one block.
class WorkLimit {
 public:
  /// The allowance grows with a large dataset, so that size alone is no reason for a refusal.
  WorkLimit(const Options& options, size_t statement_count)
      : per_portion_(options.max_canonical_work) {
    const size_t portions = std::max<size_t>(1, (statement_count + kPortion - 1) / kPortion);
    left_ = per_portion_ > SIZE_MAX / portions ? SIZE_MAX : per_portion_ * portions;
  }

  void spend(size_t steps) {
    if (steps > left_) {
      throw limit_error("the work of telling alike blank nodes apart", per_portion_,
                        "maxCanonicalWork");
    }
    left_ -= steps;
  }

  void spend_on_hashing(std::string_view text) { spend(text.size() / kBlockSize + 1); }

 private:
  /// The allowance is granted once for each portion of this many statements.
  static constexpr size_t kPortion = 250'000;
  static constexpr size_t kBlockSize = 64;

  size_t per_portion_;
  size_t left_;
};

inline constexpr std::string_view kTemporaryStem = "_:b";

/// Where a related node stands in a statement.
enum class QuadPosition : char { subject = 's', object = 'o', graph = 'g' };

/// Hashes how one blank node is related to another. The same few relations come up again and again,
/// so it remembers the recent ones.
class RelatedHasher {
 public:
  RelatedHasher(const BlankNodes& nodes, const Issuer& canonical, const Issuer& temporary,
                HashAlgorithm algorithm, WorkLimit& work);

  /// Valid until the next call.
  const Digest& hash(Node related, QuadPosition place, rdf::ResourceId predicate);

 private:
  enum class Naming : char { canonical, temporary, first_degree };

  /// All that the hash depends on.
  struct Relation {
    rdf::ResourceId predicate;
    /// The canonical or temporary number of the related node or, if it has neither, the Node
    /// itself.
    uint32_t number;
    Naming naming;
    QuadPosition place;

    bool operator==(const Relation&) const = default;
  };
  /// One slot of the cache: the last relation that fell into it, and the digest of that relation.
  struct Memo {
    std::optional<Relation> relation;
    Digest digest;
  };

  Relation relation_to(Node related, QuadPosition place, rdf::ResourceId predicate) const;
  Digest compute(const Relation& relation);

  const BlankNodes& nodes_;
  const Issuer& canonical_;
  const Issuer& temporary_;
  HashAlgorithm algorithm_;
  WorkLimit& work_;
  std::vector<Memo> memos_;
  std::string input_;
};

/// Hashes a blank node together with all the unlabelled ones that it is connected to.
///
/// The algorithm recurses once for each node of a chain, which could exhaust the thread's stack. So
/// its calls are kept in `calls_`. `related_`, `text_` and `chosen_nodes_` are stacks too: each
/// call's data follows that of its caller.
class NDegreeHasher {
 public:
  NDegreeHasher(const BlankNodes& nodes, const Issuer& canonical, HashAlgorithm algorithm,
                WorkLimit& work);

  Digest hash(Node node);
  /// The nodes that the last hash() reached, in the order of their temporary labels.
  std::span<const Node> reached() const { return temporary_.issued(); }

 private:
  struct Related {
    Digest digest;
    Node node;
  };

  /// How the path so far compares with the chosen one.
  enum class Comparison : uint8_t { less, equal, greater };

  struct Call {
    /// Indexes into `related_`: the call's first node, and the group of nodes with the current
    /// hash.
    size_t related_start;
    size_t group_start = related_start;
    size_t group_end = related_start;
    /// Offsets into `text_`, which holds the data to hash, then the chosen path, then the current
    /// path.
    size_t data_start;
    size_t chosen_start = 0;
    size_t path_start = 0;
    /// The index in `chosen_nodes_` of the nodes that the chosen path has labelled.
    size_t chosen_nodes_start;
    /// Temporary numbers: the first that this group issues, and the range that remains of the
    /// recursion list.
    uint32_t first_issued = 0;
    uint32_t recursion_next = 0;
    uint32_t recursion_end = 0;
    Comparison comparison = Comparison::less;
  };

  void enter(Node node);
  Digest leave();
  void gather_related(Node node);
  bool start_group(Call& call);
  void start_path(Call& call);
  void add_result(Call& call, const Digest& result);
  void compare_from(Call& call, size_t start);
  bool next_permutation(Call& call);

  const BlankNodes& nodes_;
  const Issuer& canonical_;
  HashAlgorithm algorithm_;
  WorkLimit& work_;
  Issuer temporary_;
  RelatedHasher relations_;
  std::vector<Call> calls_;
  std::vector<Related> related_;
  std::string text_;
  std::vector<Node> chosen_nodes_;
};

}  // namespace rjl::canon
