// https://www.w3.org/TR/rdf-canon/#serialization
#include "core/canon/serialization.h"

#include <numeric>

#include "core/base/team.h"
#include "core/canon/canonical_nquads.h"

namespace rjl::canon {
namespace {

/// The number below `count` whose digits sort next: 0, 1, 10, 100, 101, ..., 11, ..., 2.
uint64_t next_in_text_order(uint64_t number, uint64_t count) {
  if (number > 0 && number * 10 < count) return number * 10;
  while (number > 0 && (number % 10 == 9 || number + 1 >= count)) number /= 10;
  return number + 1;
}

/// Orders statements as their lines would sort, so that the lines need not be held.
class LineOrder {
 public:
  LineOrder(const rdf::Dataset& dataset, const Issuer& canonical)
      : dataset_(dataset), ranks_(dataset.resource_count()) {
    LargeVector<rdf::ResourceId> iris(dataset.iri_count());
    std::iota(iris.begin(), iris.end(), 0);
    // The IRIs are nearly in order already, which suits a merge sort.
    std::ranges::stable_sort(iris, [&](rdf::ResourceId a, rdf::ResourceId b) {
      return compare_iris(dataset.name_of(a).text(), dataset.name_of(b).text()) < 0;
    });
    uint32_t rank = kFirstRank;
    for (const rdf::ResourceId iri : iris) ranks_[iri] = rank++;
    for (uint64_t done = 0, number = 0; done < canonical.size(); ++done) {
      ranks_[iris.size() + canonical.issued()[number]] = rank++;
      number = next_in_text_order(number, canonical.size());
    }
  }

  /// A literal sorts before any resource, and so does the end of a line without a graph.
  uint32_t rank_of(rdf::ResourceId id) const { return id == rdf::kNoResource ? 0 : ranks_[id]; }

  /// Orders two statements that have the same subject.
  bool precedes(const rdf::Statement& a, const rdf::Statement& b) const {
    if (a.predicate != b.predicate) return rank_of(a.predicate) < rank_of(b.predicate);
    if (a.object.resource() != b.object.resource())
      return rank_of(a.object.resource()) < rank_of(b.object.resource());
    const int order = a.object.is_literal
                          ? compare_literals(dataset_.term(a.object), dataset_.term(b.object))
                          : 0;
    return order != 0 ? order < 0 : rank_of(a.graph) < rank_of(b.graph);
  }

 private:
  static constexpr uint32_t kFirstRank = 1;

  const rdf::Dataset& dataset_;
  LargeVector<uint32_t> ranks_;
};

/// The rank of each description's subject, and its place in the dataset.
LargeVector<std::pair<uint32_t, uint32_t>> sort_by_subject(const rdf::Dataset& dataset,
                                                           const LineOrder& order) {
  LargeVector<std::pair<uint32_t, uint32_t>> sorted;
  sorted.reserve(dataset.descriptions().size());
  for (const rdf::Description& description : dataset.descriptions())
    sorted.emplace_back(order.rank_of(description.subject()), sorted.size());
  std::ranges::sort(sorted);
  return sorted;
}

/// Writes the lines of a sealed dataset in batches, each of which can be made on its own.
class Batches {
 public:
  Batches(const rdf::Dataset& dataset, const Issuer& canonical)
      : dataset_(dataset),
        canonical_(canonical),
        order_(dataset, canonical),
        sorted_(sort_by_subject(dataset, order_)) {
    constexpr size_t kStatementsInBatch = 4096;
    size_t statement_count = 0;
    for (size_t at = 0; at < sorted_.size(); ++at) {
      if (statement_count >= kStatementsInBatch && sorted_[at].first != sorted_[at - 1].first) {
        starts_.push_back(at);
        statement_count = 0;
      }
      statement_count += statements_at(at).size();
    }
    starts_.push_back(sorted_.size());
  }

  size_t size() const { return starts_.size() - 1; }

  void write(size_t batch, Output& output) const {
    std::string label;
    const auto write_label = [&](rdf::ResourceId blank) {
      label.clear();
      append_numbered(label, kCanonicalStem, canonical_.number_of(blank - dataset_.iri_count()));
      output.write(label);
    };
    std::vector<const rdf::Statement*> statements;
    const size_t end = starts_[batch + 1];
    for (size_t at = starts_[batch]; at < end; statements.clear()) {
      for (const uint32_t rank = sorted_[at].first; at < end && sorted_[at].first == rank; ++at) {
        for (const rdf::Statement& statement : statements_at(at)) statements.push_back(&statement);
      }
      std::ranges::sort(statements,
                        [&](const auto* a, const auto* b) { return order_.precedes(*a, *b); });
      for (const rdf::Statement* statement : statements)
        write_statement(output, dataset_, *statement, write_label);
    }
  }

 private:
  std::span<const rdf::Statement> statements_at(size_t at) const {
    return dataset_.descriptions()[sorted_[at].second].statements;
  }

  const rdf::Dataset& dataset_;
  const Issuer& canonical_;
  LineOrder order_;
  LargeVector<std::pair<uint32_t, uint32_t>> sorted_;
  /// Places in `sorted_`. A subject is never split between two batches.
  std::vector<size_t> starts_ = {0};
};

}  // namespace

void write_sorted(const rdf::Dataset& dataset, const Issuer& canonical, size_t jobs,
                  Output& output) {
  const Batches batches(dataset, canonical);
  Team::run(jobs, [&](Team::Member& member) {
    constexpr size_t kMostHeld = size_t{1} << 20;
    std::string held;
    const auto hand_on = [&] {
      member.wait_for_turn();
      output.write(held);
      held.clear();
    };
    Output lines([&](std::string_view piece) {
      if ((held += piece).size() >= kMostHeld) hand_on();
    });
    if (batches.size() > 2) member.recruit();
    for (member.claim_next(); *member.turn() < batches.size(); member.claim_next()) {
      batches.write(*member.turn(), lines);
      lines.flush();
      hand_on();
      member.end_turn();
    }
    member.end_turn();
  });
}

}  // namespace rjl::canon
