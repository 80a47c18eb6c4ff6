// https://www.w3.org/TR/rdf-canon/#serialization
#include "core/canon/serialization.h"

#include <numeric>

#include "core/canon/canonical_nquads.h"
#include "core/parallel/ordered_map.h"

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
  LineOrder(const rdf::Dataset& dataset, std::span<const Node> nodes)
      : dataset_(dataset), ranks_(dataset.resource_count()) {
    LargeVector<rdf::ResourceId> iris(dataset.iri_count());
    std::iota(iris.begin(), iris.end(), 0);
    // The IRIs are nearly in order already, which suits a merge sort.
    std::ranges::stable_sort(iris, [&](rdf::ResourceId a, rdf::ResourceId b) {
      return compare_iris(dataset.name_of(a).text(), dataset.name_of(b).text()) < 0;
    });
    uint32_t rank = kFirstRank;
    for (const rdf::ResourceId iri : iris) ranks_[iri] = rank++;
    for (const Node node : nodes) ranks_[iris.size() + node] = rank++;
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

/// The statements of a sealed dataset in the order of their lines. Any range can be visited on its
/// own.
class SortedLines {
 public:
  SortedLines(const rdf::Dataset& dataset, std::span<const Node> nodes)
      : dataset_(dataset), order_(dataset, nodes), sorted_(sort_by_subject(dataset, order_)) {}

  /// Visits the statements of the subjects whose first description has its place in `range`.
  template <class Visit>
  void for_each(parallel::Range range, Visit visit) const {
    std::vector<const rdf::Statement*> statements;
    size_t at = range.first;
    while (at > 0 && at < range.end && sorted_[at].first == sorted_[at - 1].first) ++at;
    for (; at < range.end; statements.clear()) {
      for (const uint32_t rank = sorted_[at].first;
           at < sorted_.size() && sorted_[at].first == rank; ++at) {
        for (const rdf::Statement& statement : statements_at(at)) statements.push_back(&statement);
      }
      std::ranges::sort(statements,
                        [&](const auto* a, const auto* b) { return order_.precedes(*a, *b); });
      for (const rdf::Statement* statement : statements) visit(*statement);
    }
  }

 private:
  std::span<const rdf::Statement> statements_at(size_t at) const {
    return dataset_.descriptions()[sorted_[at].second].statements;
  }

  const rdf::Dataset& dataset_;
  LineOrder order_;
  LargeVector<std::pair<uint32_t, uint32_t>> sorted_;
};

}  // namespace

Labels canonical_labels(const Issuer& canonical) {
  Labels labels{{}, [&canonical](Output& output, Node node) {
                  std::string label;
                  append_numbered(label, kCanonicalStem, canonical.number_of(node));
                  output.write(label);
                }};
  labels.in_order.reserve(canonical.size());
  for (uint64_t done = 0, number = 0; done < canonical.size(); ++done) {
    labels.in_order.push_back(canonical.issued()[number]);
    number = next_in_text_order(number, canonical.size());
  }
  return labels;
}

Labels own_labels(const rdf::Dataset& dataset) {
  const auto label_of = [&dataset](Node node) {
    return dataset.name_of(dataset.iri_count() + node).text();
  };
  Labels labels{LargeVector<Node>(dataset.resource_count() - dataset.iri_count()),
                [label_of](Output& output, Node node) { output.write("_:", label_of(node)); }};
  std::iota(labels.in_order.begin(), labels.in_order.end(), 0);
  // Many of the labels are in order already, which suits a merge sort.
  std::ranges::stable_sort(labels.in_order, {}, label_of);
  return labels;
}

void write_sorted(const rdf::Dataset& dataset, const Labels& labels, size_t jobs, Output& output) {
  constexpr size_t kGrain = 512;
  const SortedLines lines(dataset, labels.in_order);
  const auto write_range = [&](parallel::Worker& worker, parallel::Range range) {
    Output& own = worker.output();
    const auto write_label = [&](rdf::ResourceId id) {
      labels.write(own, id - dataset.iri_count());
    };
    lines.for_each(range, [&](const rdf::Statement& statement) {
      write_statement(own, dataset, statement, write_label);
    });
  };
  parallel::OrderedMap(jobs, [&](std::string_view text, bool) {
    output.write(text);
  }).for_each_range(dataset.descriptions().size(), kGrain, write_range);
}

std::vector<const rdf::Statement*> sorted_statements(const rdf::Dataset& dataset,
                                                     std::span<const Node> nodes) {
  std::vector<const rdf::Statement*> sorted;
  SortedLines(dataset, nodes)
      .for_each({0, dataset.descriptions().size()},
                [&](const rdf::Statement& statement) { sorted.push_back(&statement); });
  return sorted;
}

}  // namespace rjl::canon
