#pragma once

#include "core/canon/blank_nodes.h"
#include "core/canon/work_limit.h"

// https://www.w3.org/TR/rdf-canon/#hash-related-blank-node
namespace rjl::canon {

inline constexpr std::string_view kTemporaryStem = "_:b";

/// Where a related node stands in a statement.
enum class Place : char { subject = 's', object = 'o', graph = 'g' };

/// Hashes how one blank node is related to another. The same few relations come up again and again,
/// so it remembers the recent ones.
class RelatedHasher {
 public:
  RelatedHasher(const BlankNodes& nodes, const Issuer& canonical, const Issuer& temporary,
                HashAlgorithm algorithm, WorkLimit& work);

  /// Valid until the next call.
  const Digest& hash(Node related, Place place, rdf::ResourceId predicate);

 private:
  enum class Naming : char { canonical, temporary, first_degree };

  /// All that the hash depends on.
  struct Relation {
    rdf::ResourceId predicate;
    /// The canonical or temporary number of the related node or, if it has neither, the Node
    /// itself.
    uint32_t number;
    Naming naming;
    Place place;

    bool operator==(const Relation&) const = default;
  };
  /// One slot of the cache: the last relation that fell into it, and the digest of that relation.
  struct Memo {
    std::optional<Relation> relation;
    Digest digest;
  };

  Relation relation_to(Node related, Place place, rdf::ResourceId predicate) const;
  Digest compute(const Relation& relation);

  const BlankNodes& nodes_;
  const Issuer& canonical_;
  const Issuer& temporary_;
  HashAlgorithm algorithm_;
  WorkLimit& work_;
  std::vector<Memo> memos_;
  std::string input_;
};

}  // namespace rjl::canon
