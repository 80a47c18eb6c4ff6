// https://www.w3.org/TR/rdf-canon/#hash-nd-quads
#include "core/canon/n_degree_hasher.h"

#include <bit>

#include "core/canon/canonical_nquads.h"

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

const Digest& RelatedHasher::hash(Node related, QuadPosition place, rdf::ResourceId predicate) {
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

RelatedHasher::Relation RelatedHasher::relation_to(Node related, QuadPosition place,
                                                   rdf::ResourceId predicate) const {
  if (canonical_.has(related))
    return {predicate, canonical_.number_of(related), Naming::canonical, place};
  if (temporary_.has(related))
    return {predicate, temporary_.number_of(related), Naming::temporary, place};
  return {predicate, related, Naming::first_degree, place};
}

Digest RelatedHasher::compute(const Relation& relation) {
  input_ = static_cast<char>(relation.place);
  if (relation.place != QuadPosition::graph) {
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

NDegreeHasher::NDegreeHasher(const BlankNodes& nodes, const Issuer& canonical,
                             HashAlgorithm algorithm, WorkLimit& work)
    : nodes_(nodes),
      canonical_(canonical),
      algorithm_(algorithm),
      work_(work),
      temporary_(nodes.size()),
      relations_(nodes, canonical, temporary_, algorithm, work) {}

Digest NDegreeHasher::hash(Node node) {
  temporary_.go_back_to(0);
  temporary_.issue(node);
  for (enter(node);;) {
    Call& call = calls_.back();
    if (call.recursion_next < call.recursion_end && call.comparison != Comparison::greater) {
      enter(temporary_.issued()[call.recursion_next]);  // Step 5.4.5.1
    } else if (!next_permutation(call) && !start_group(call)) {
      const Digest result = leave();
      if (calls_.empty()) return result;
      add_result(calls_.back(), result);
    }
  }
}

void NDegreeHasher::enter(Node node) {
  calls_.push_back({.related_start = related_.size(),
                    .data_start = text_.size(),
                    .chosen_nodes_start = chosen_nodes_.size()});
  gather_related(node);
}

// Step 6
Digest NDegreeHasher::leave() {
  const Call& call = calls_.back();
  const std::string_view data = std::string_view(text_).substr(call.data_start);
  work_.spend_on_hashing(data);
  const Digest result = digest_of(data, algorithm_);
  text_.resize(call.data_start);
  related_.resize(call.related_start);
  calls_.pop_back();
  return result;
}

// Steps 1 to 3
void NDegreeHasher::gather_related(Node node) {
  const size_t start = related_.size();
  work_.spend(nodes_.statements_with(node).size());
  for (const rdf::Statement* statement : nodes_.statements_with(node)) {
    const auto consider = [&](rdf::ResourceId id, QuadPosition place) {
      if (!nodes_.dataset().is_blank(id)) return;
      if (const Node other = nodes_.node_for(id); other != node)
        related_.push_back({relations_.hash(other, place, statement->predicate), other});
    };
    consider(statement->subject, QuadPosition::subject);
    consider(statement->object.resource(), QuadPosition::object);
    consider(statement->graph, QuadPosition::graph);
  }
  std::ranges::sort(std::span(related_).subspan(start), [](const Related& a, const Related& b) {
    const int order = a.digest.bytes().compare(b.digest.bytes());
    return order != 0 ? order < 0 : a.node < b.node;
  });
}

/// Steps 5.1 to 5.3, for the next hash. False if there is none.
bool NDegreeHasher::start_group(Call& call) {
  call.group_start = call.group_end;
  if (call.group_start == related_.size()) return false;
  const std::string_view hash = related_[call.group_start].digest.bytes();
  do {
    ++call.group_end;
  } while (call.group_end < related_.size() && related_[call.group_end].digest.bytes() == hash);
  append_hexadecimal(text_, hash);
  call.chosen_start = text_.size();
  call.first_issued = temporary_.size();
  start_path(call);
  return true;
}

/// Steps 5.4.1 to 5.4.4. The recursion list is just the nodes that get a number here.
void NDegreeHasher::start_path(Call& call) {
  work_.spend(call.group_end - call.group_start);
  call.path_start = text_.size();
  for (size_t i = call.group_start; i < call.group_end; ++i) {
    if (const Node node = related_[i].node; canonical_.has(node)) {
      append_numbered(text_, kCanonicalStem, canonical_.number_of(node));
    } else {
      append_numbered(text_, kTemporaryStem, temporary_.issue(node));
    }
  }
  call.recursion_next = call.first_issued;
  call.recursion_end = temporary_.size();
  call.comparison = call.path_start == call.chosen_start ? Comparison::less : Comparison::equal;
  compare_from(call, call.path_start);
}

// Steps 5.4.5.2 to 5.4.5.5
void NDegreeHasher::add_result(Call& call, const Digest& result) {
  const size_t start = text_.size();
  append_numbered(text_, kTemporaryStem, call.recursion_next++);
  text_ += '<';
  append_hexadecimal(text_, result.bytes());
  text_ += '>';
  compare_from(call, start);
}

/// Brings the comparison up to date with what the path has gained since `start`.
void NDegreeHasher::compare_from(Call& call, size_t start) {
  if (call.comparison != Comparison::equal) return;
  const std::string_view text = text_;
  const std::string_view gained = text.substr(start);
  const std::string_view chosen = text.substr(0, call.path_start).substr(call.chosen_start);
  const int order = gained.compare(chosen.substr(start - call.path_start, gained.size()));
  if (order != 0) call.comparison = order < 0 ? Comparison::less : Comparison::greater;
}

/// Ends the current path (step 5.4.6) and starts the next. After the last path, it leaves the
/// chosen one in the data and the chosen labels in the issuer (steps 5.5 and 5.6), and returns
/// false.
bool NDegreeHasher::next_permutation(Call& call) {
  const auto group = std::span(related_).first(call.group_end).subspan(call.group_start);
  if (group.empty()) return false;
  const size_t chosen_size = call.path_start - call.chosen_start;
  const bool is_better =
      call.comparison == Comparison::less ||
      (call.comparison == Comparison::equal && text_.size() - call.path_start < chosen_size);
  const bool has_next = std::ranges::next_permutation(group, {}, &Related::node).found;
  if (is_better) {
    text_.erase(call.chosen_start, chosen_size);
    chosen_nodes_.resize(call.chosen_nodes_start);
    if (!has_next) return false;
    const auto labelled = temporary_.issued().subspan(call.first_issued);
    chosen_nodes_.insert(chosen_nodes_.end(), labelled.begin(), labelled.end());
  } else {
    text_.resize(call.path_start);
  }
  temporary_.go_back_to(call.first_issued);
  if (has_next) {
    start_path(call);
    return true;
  }
  work_.spend(chosen_nodes_.size() - call.chosen_nodes_start);
  for (const Node node : std::span(chosen_nodes_).subspan(call.chosen_nodes_start))
    temporary_.issue(node);
  chosen_nodes_.resize(call.chosen_nodes_start);
  return false;
}

}  // namespace rjl::canon
