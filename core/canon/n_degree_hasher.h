#pragma once

#include "core/canon/related_hasher.h"

namespace rjl::canon {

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
  enum class Standing : uint8_t { less, equal, greater };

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
    Standing standing = Standing::less;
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
