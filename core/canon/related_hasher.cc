#include "core/canon/related_hasher.h"

#include <bit>

#include "core/canon/spelling.h"

namespace rjl::canon {
namespace {

size_t memo_count_for(size_t node_count) {
  constexpr size_t kPerNode = 16;
  constexpr size_t kMost = size_t{1} << 16;
  return std::bit_ceil(std::min(node_count * kPerNode, kMost));
}

}  // namespace

RelatedHasher::RelatedHasher(const BlankNodes& nodes, const Issuer& canonical,
                             const Issuer& temporary, HashAlgorithm algorithm, WorkLimit& work)
    : nodes_(nodes),
      canonical_(canonical),
      temporary_(temporary),
      algorithm_(algorithm),
      work_(work),
      memos_(memo_count_for(nodes.size())) {}

const Digest& RelatedHasher::hash(Node related, Place place, rdf::ResourceId predicate) {
  const Relation relation = relation_to(related, place, predicate);
  // The hash has no random seed, so that the work counted against the limit is the same in every
  // run. Consecutive numbers get neighbouring slots.
  constexpr uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  const uint64_t kind = uint64_t{relation.predicate} << 16 | static_cast<uint64_t>(place) << 8 |
                        static_cast<uint64_t>(relation.naming);
  Memo& memo = memos_[((kind * kGoldenRatio >> 40) + relation.number) & (memos_.size() - 1)];
  if (memo.relation != relation) memo = {relation, compute(relation)};
  return memo.digest;
}

RelatedHasher::Relation RelatedHasher::relation_to(Node related, Place place,
                                                   rdf::ResourceId predicate) const {
  if (canonical_.has(related))
    return {predicate, canonical_.number_of(related), Naming::canonical, place};
  if (temporary_.has(related))
    return {predicate, temporary_.number_of(related), Naming::temporary, place};
  return {predicate, related, Naming::first_degree, place};
}

Digest RelatedHasher::compute(const Relation& relation) {
  input_ = static_cast<char>(relation.place);
  if (relation.place != Place::graph) {
    input_ += '<';
    input_ += nodes_.dataset().name_of(relation.predicate).text();
    input_ += '>';
  }
  switch (relation.naming) {
    case Naming::canonical: append_numbered(input_, kCanonicalStem, relation.number); break;
    case Naming::temporary: append_numbered(input_, kTemporaryStem, relation.number); break;
    case Naming::first_degree:
      append_hexadecimal(input_, nodes_.first_degree_hash(relation.number));
      break;
  }
  work_.spend_on_hashing(input_);
  return digest_of(input_, algorithm_);
}

}  // namespace rjl::canon
