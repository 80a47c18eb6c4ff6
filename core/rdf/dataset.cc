#include "core/rdf/dataset.h"

#include <bit>
#include <cstring>
#include <numeric>
#include <unordered_map>

#include "core/base/containers.h"
#include "core/parallel/ordered_map.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {
namespace {

struct RankedText {
  uint64_t word;
  ResourceId id;
};

/// Eight bytes of the text as a number that sorts as they do. What lies beyond the end counts as 0.
uint64_t word_at(std::string_view text, size_t offset) {
  uint64_t word = 0;
  if (offset < text.size())
    std::memcpy(&word, text.data() + offset, std::min(sizeof word, text.size() - offset));
  return std::endian::native == std::endian::little ? __builtin_bswap64(word) : word;
}

/// Sorts texts that agree up to `offset`, eight bytes at a time. IRIs have long starts in common,
/// which comparing them whole would read again and again.
void sort_by_text(std::span<RankedText> ranked, std::span<const HashedText> texts, size_t offset,
                  size_t jobs) {
  constexpr size_t kFewTexts = 4;
  constexpr size_t kLongestStart = 256;
  constexpr ptrdiff_t kFewestForThread = 16384;
  if (ranked.size() <= kFewTexts || offset > kLongestStart) {
    std::ranges::sort(ranked, {}, [&](const RankedText& each) { return texts[each.id].text(); });
    return;
  }
  for (RankedText& each : ranked) each.word = word_at(texts[each.id].text(), offset);
  if (!std::ranges::is_sorted(ranked, {}, &RankedText::word))
    std::ranges::sort(ranked, {}, &RankedText::word);
  offset += sizeof(uint64_t);
  std::vector<std::span<RankedText>> long_runs;
  for (auto first = ranked.begin(); first != ranked.end();) {
    const auto last = std::find_if(
        first, ranked.end(), [&](const RankedText& other) { return other.word != first->word; });
    if (last - first >= kFewestForThread) {
      long_runs.emplace_back(first, last);
    } else if (last - first > 1) {
      sort_by_text({first, last}, texts, offset, 1);
    }
    first = last;
  }
  if (long_runs.size() < std::max<size_t>(jobs, 2)) {
    for (const auto run : long_runs) sort_by_text(run, texts, offset, jobs);
    return;
  }
  parallel::parallel_for(jobs, long_runs.size(), 1, [&](parallel::Range range) {
    sort_by_text(long_runs[range.first], texts, offset, 1);
  });
}

}  // namespace

void Dataset::renumber_resources() {
  LargeVector<RankedText> iris;
  iris.reserve(iri_count());
  for (const auto& [name, id] : iri_ids_) iris.push_back({0, id});
  sort_by_text(iris, resources_, 0, jobs_);
  LargeVector<ResourceId> new_ids(resources_.size());
  ResourceId next = 0;
  for (const RankedText& iri : iris) new_ids[iri.id] = next++;
  for (const auto& [label, id] : blank_ids_) new_ids[id] = next++;
  for (Ids* ids : {&iri_ids_, &blank_ids_}) {
    for (auto& [name, id] : *ids) resources_[id = new_ids[id]] = name;
  }
  for (Statement& statement : statements_) {
    if (statement.graph != kDefaultGraph) statement.graph = new_ids[statement.graph];
    statement.subject = new_ids[statement.subject];
    statement.predicate = new_ids[statement.predicate];
    if (!statement.object.is_literal) statement.object.index = new_ids[statement.object.index];
  }
  for (Literal& literal : literals_) {
    if (!literal.has_language && literal.annotation != kPlain) {
      literal.annotation = new_ids[literal.annotation];
    }
  }
}

/// A stable counting sort. `bucket_of` takes the index of a statement.
template <class Bucket>
void Dataset::group_by(size_t bucket_count, Bucket bucket_of) {
  LargeVector<uint32_t> starts(bucket_count);
  for (size_t i = 0; i < statements_.size(); ++i) ++starts[bucket_of(i)];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), uint32_t{0});
  LargeVector<Statement> grouped(statements_.size());
  for (size_t i = 0; i < statements_.size(); ++i) grouped[starts[bucket_of(i)]++] = statements_[i];
  statements_ = std::move(grouped);
}

/// Moves each statement up to the first that has its graph and subject.
void Dataset::group_as_they_came() {
  arrivals_.assign(resources_.size(), UINT32_MAX);
  LargeVector<uint32_t> firsts(statements_.size());
  std::unordered_map<uint64_t, uint32_t> further_firsts;
  for (uint32_t i = 0; i < statements_.size(); ++i) {
    const auto [graph, subject, predicate, object] = statements_[i];
    if (graph != kDefaultGraph) arrivals_[graph] = std::min(arrivals_[graph], i);
    firsts[i] = arrivals_[subject] = std::min(arrivals_[subject], i);
    if (statements_[firsts[i]].graph != graph || statements_[firsts[i]].subject != subject)
      firsts[i] = further_firsts.try_emplace(uint64_t{graph} << 32 | subject, i).first->second;
  }
  group_by(statements_.size(), [&](size_t i) { return firsts[i]; });
}

/// Orders two statements that have the same graph and subject.
int Dataset::compare(const Statement& a, const Statement& b) const {
  if (a.predicate != b.predicate) return a.predicate < b.predicate ? -1 : 1;
  if (a.object.resource() != b.object.resource())
    return a.object.resource() < b.object.resource() ? -1 : 1;
  if (!a.object.is_literal) return 0;
  const Term x = term(a.object);
  const Term y = term(b.object);
  if (const int order = x.language.compare(y.language)) return order;
  if (const int order = x.datatype.compare(y.datatype)) return order;
  if (x.datatype == kXsdInteger && x.text.size() != y.text.size()) {
    return x.text.size() < y.text.size() ? -1 : 1;
  }
  return x.text.compare(y.text);
}

/// Returns the start of the description, which then holds each statement once.
std::span<Statement> Dataset::put_in_order(std::span<Statement> description) const {
  std::ranges::sort(description,
                    [this](const auto& a, const auto& b) { return compare(a, b) < 0; });
  const auto end = std::unique(description.begin(), description.end(),
                               [this](const auto& a, const auto& b) { return compare(a, b) == 0; });
  return {description.begin(), end};
}

/// The same, but the objects of a predicate keep their order.
std::span<Statement> Dataset::group_by_predicate(std::span<Statement> description) const {
  std::vector<std::pair<Statement, size_t>> numbered;
  numbered.reserve(description.size());
  for (const Statement& statement : description) numbered.emplace_back(statement, numbered.size());
  std::ranges::sort(numbered, [this](const auto& a, const auto& b) {
    const int order = compare(a.first, b.first);
    return order != 0 ? order < 0 : a.second < b.second;
  });
  const auto end =
      std::unique(numbered.begin(), numbered.end(),
                  [this](const auto& a, const auto& b) { return compare(a.first, b.first) == 0; });
  numbered.erase(end, numbered.end());
  std::ranges::sort(numbered, {},
                    [](const auto& each) { return std::pair(each.first.predicate, each.second); });
  for (size_t i = 0; i < numbered.size(); ++i) description[i] = numbered[i].first;
  return description.first(numbered.size());
}

void Dataset::seal() {
  finish_lookups();
  latest_statements_ = {};
  renumber_resources();
  if (keeps_order_) {
    group_as_they_came();
  } else {
    group_by(resources_.size(), [this](size_t i) { return statements_[i].subject; });
  }
  if (has_named_graphs_) {
    group_by(resources_.size() + 1, [this](size_t i) {
      return std::min<size_t>(statements_[i].graph, resources_.size());
    });
  }
  for (auto first = statements_.begin(); first != statements_.end();) {
    const auto last = std::find_if(first, statements_.end(), [&](const Statement& other) {
      return other.subject != first->subject || other.graph != first->graph;
    });
    descriptions_.push_back({{first, last}});
    first = last;
  }
  sort_descriptions();
}

void Dataset::sort_descriptions() {
  constexpr size_t kGrain = 16384;
  parallel::parallel_for(jobs_, descriptions_.size(), kGrain, [this](parallel::Range range) {
    for (size_t i = range.first; i < range.end; ++i) {
      auto& [statements] = descriptions_[i];
      const auto unsorted =
          std::span(statements_).subspan(statements.data() - statements_.data(), statements.size());
      statements = keeps_order_ ? group_by_predicate(unsorted) : put_in_order(unsorted);
    }
  });
}

std::span<const Description> Dataset::descriptions_in(ResourceId graph) const {
  return items_with_key(descriptions(), graph, &Description::graph);
}

ResourceId Dataset::find_iri(std::string_view iri) const {
  const ResourceId* id = iri_ids_.find(iri);
  return id ? *id : kNoResource;
}

Term Dataset::term(ObjectId object) const {
  if (!object.is_literal) {
    const std::string_view name = resources_[object.index].text();
    return is_blank(object.index) ? Term::blank(name) : Term::iri(name);
  }
  const Literal& literal = literals_[object.index];
  Term term = Term::literal({literal.text, literal.size});
  if (literal.has_language) {
    term.language = languages_.begin()[literal.annotation].key.text();
  } else if (literal.annotation != kPlain) {
    term.datatype = resources_[literal.annotation].text();
  }
  return term;
}

bool Dataset::has_iri_starting_with(std::string_view start) const {
  const auto iris = std::span(resources_).first(iri_count());
  const auto first = std::ranges::lower_bound(iris, start, {}, &HashedText::text);
  return first != iris.end() && first->text().starts_with(start);
}

}  // namespace rjl::rdf
