#include "core/rdf/dataset.h"

#include <bit>
#include <cstring>
#include <numeric>
#include <unordered_map>

#include "core/base/containers.h"
#include "core/base/text.h"
#include "core/parallel/ordered_map.h"
#include "core/rdf/blank_node_hashes.h"
#include "core/rdf/statement_check.h"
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
  // The texts are scattered in memory, so each is fetched ahead, and its entry before that.
  constexpr size_t kAhead = 8;
  for (size_t i = 0; i < ranked.size(); ++i) {
    if (i + 2 * kAhead < ranked.size()) {
      __builtin_prefetch(&texts[ranked[i + 2 * kAhead].id]);
      const std::string_view ahead = texts[ranked[i + kAhead].id].text();
      __builtin_prefetch(ahead.data() + std::min(offset, ahead.size()));
    }
    ranked[i].word = word_at(texts[ranked[i].id].text(), offset);
  }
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

/// A stable counting sort. `bucket_of` takes the index of an item.
template <class Item, class Bucket>
void group_by(LargeVector<Item>& items, size_t bucket_count, Bucket bucket_of) {
  LargeVector<uint32_t> starts(bucket_count);
  for (size_t i = 0; i < items.size(); ++i) ++starts[bucket_of(i)];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), uint32_t{0});
  LargeVector<Item> grouped(items.size());
  for (size_t i = 0; i < items.size(); ++i) grouped[starts[bucket_of(i)]++] = items[i];
  items = std::move(grouped);
}

/// Sorts the blank nodes that are written side by side by their first statements, which reads
/// better than the order of their hashes, and keeps a node in its place when a later value changes.
/// A node that is used once, as the only blank value of its property, needs no such sorting.
class ContentOrder {
 public:
  explicit ContentOrder(const Dataset& dataset)
      : dataset_(dataset), blanks_(dataset.resource_count() - dataset.iri_count()) {
    for (uint32_t index = 0; index < dataset.descriptions().size(); ++index) {
      const Description& description = dataset.descriptions()[index];
      if (Blank* subject = blank(description.subject()))
        subject->description = subject->description == kNone ? index : kSeveral;
      const Statement* before = nullptr;
      for (const Statement& statement : description.statements) {
        Blank* object = blank(statement.object.resource());
        if (!object) continue;
        object->is_sorted = std::exchange(object->is_used, true);
        if (before && before->predicate == statement.predicate)
          object->is_sorted = blank(before->object.resource())->is_sorted = true;
        before = &statement;
      }
    }
  }

  /// The sorted nodes come first. The order of `hashed` decides all else.
  LargeVector<ResourceId> new_ids(std::span<const HashedNode> hashed, size_t jobs) const {
    Arena arena;
    std::string key;
    LargeVector<HashedText> keys;
    LargeVector<uint32_t> nodes;
    LargeVector<RankedText> ranked;
    LargeVector<ResourceId> ids(blanks_.size());
    auto next = static_cast<ResourceId>(dataset_.iri_count() +
                                        std::ranges::count_if(blanks_, &Blank::is_sorted));
    for (const HashedNode& each : hashed) {
      const Blank& node = blanks_[each.node];
      if (!node.is_sorted) {
        ids[each.node] = next++;
        continue;
      }
      key.clear();
      if (node.description < kSeveral) append_content(key, node.description);
      append_number(key, 0);
      append_number(key, keys.size());
      ranked.push_back({0, static_cast<ResourceId>(keys.size())});
      keys.emplace_back(arena.copy(key));
      nodes.push_back(each.node);
    }
    sort_by_text(ranked, keys, 0, jobs);
    next = dataset_.iri_count();
    for (const RankedText& each : ranked) ids[nodes[each.id]] = next++;
    return ids;
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  static constexpr uint32_t kSeveral = UINT32_MAX - 1;

  struct Blank {
    uint32_t description = kNone;
    bool is_used = false;
    bool is_sorted = true;
  };

  Blank* blank(ResourceId id) {
    return dataset_.is_blank(id) ? &blanks_[id - dataset_.iri_count()] : nullptr;
  }

  static void append_number(std::string& key, uint32_t number) {
    for (const int shift : {24, 16, 8, 0}) key += static_cast<char>(number >> shift);
  }

  /// Appends bytes that sort as the first statements do, with all blank nodes taken as equal.
  void append_content(std::string& key, uint32_t description) const {
    constexpr size_t kEnoughBytes = 96;
    for (const Statement& statement : dataset_.descriptions()[description].statements) {
      if (key.size() >= kEnoughBytes || dataset_.is_blank(statement.predicate)) return;
      append_number(key, statement.predicate + 1);
      if (!statement.object.is_literal) {
        append_number(key, std::min<size_t>(statement.object.index, dataset_.iri_count()));
        continue;
      }
      const Term literal = dataset_.term(statement.object);
      key += '\xff';
      key += static_cast<char>(literal.datatype == kXsdInteger ? literal.text.size() : 0);
      key += literal.text.substr(0, kEnoughBytes);
      key += '\0';
    }
  }

  const Dataset& dataset_;
  LargeVector<Blank> blanks_;
};

/// A label has the first half of its node's hash, or all of it if another hash starts the same.
bool needs_long_label(std::span<const HashedNode> hashed, size_t index) {
  const auto starts_alike = [&](size_t other) {
    return other < hashed.size() && hashed[other].hash >> 32 == hashed[index].hash >> 32;
  };
  return starts_alike(index - 1) || starts_alike(index + 1);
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
  group_by(statements_, statements_.size(), [&](size_t i) { return firsts[i]; });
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
    group_by(statements_, resources_.size(), [this](size_t i) { return statements_[i].subject; });
  }
  if (has_named_graphs_) {
    group_by(statements_, resources_.size() + 1, [this](size_t i) {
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

void Dataset::order_blank_nodes() {
  constexpr size_t kGrain = 16384;
  const LargeVector<HashedNode> hashed = hash_by_surroundings(*this, jobs_);
  const LargeVector<ResourceId> new_ids = ContentOrder(*this).new_ids(hashed, jobs_);
  stable_labels_.resize(hashed.size() * kLongLabelSize);
  parallel::parallel_for(jobs_, hashed.size(), kGrain, [&](parallel::Range range) {
    for (size_t i = range.first; i < range.end; ++i) {
      char* const label = &stable_labels_[i * kLongLabelSize];
      std::ranges::copy(label_for(hashed[i].hash), label);
      resources_[new_ids[hashed[i].node]] =
          std::string_view(label, needs_long_label(hashed, i) ? kLongLabelSize : kShortLabelSize);
    }
  });
  renumber_blank_nodes(new_ids);
  // Without named graphs, the descriptions of IRIs are in their places already.
  const auto first = has_named_graphs_
                         ? descriptions_.begin()
                         : std::ranges::partition_point(descriptions_, [this](const auto& each) {
                             return !is_blank(each.subject());
                           });
  LargeVector<Description> moved(first, descriptions_.end());
  const ResourceId least = has_named_graphs_ ? 0 : iri_count();
  group_by(moved, resource_count() - least, [&](size_t i) { return moved[i].subject() - least; });
  if (has_named_graphs_) {
    group_by(moved, resource_count() + 1,
             [&](size_t i) { return std::min<size_t>(moved[i].graph(), resource_count()); });
  }
  std::ranges::copy(moved, first);
}

void Dataset::renumber_blank_nodes(std::span<const ResourceId> new_ids) {
  constexpr size_t kGrain = 16384;
  const auto renumbered = [&](ResourceId id) {
    return is_blank(id) ? new_ids[id - iri_count()] : id;
  };
  const auto renumber_range = [&](parallel::Worker& worker, parallel::Range range) {
    ResourceId reordered = kNoResource;
    for (size_t i = range.first; i < range.end; ++i) {
      const std::span<Statement> statements = statements_of(descriptions_[i]);
      bool needs_sorting = false;
      const Statement* before = nullptr;
      for (Statement& statement : statements) {
        statement.graph = renumbered(statement.graph);
        statement.subject = renumbered(statement.subject);
        statement.predicate = renumbered(statement.predicate);
        needs_sorting |= is_blank(statement.predicate);
        if (!is_blank(statement.object.resource())) continue;
        statement.object.index = renumbered(statement.object.index);
        if (before && before->predicate == statement.predicate &&
            before->object.index > statement.object.index) {
          needs_sorting = true;
          reordered = std::min(reordered, statement.predicate);
        }
        before = &statement;
      }
      if (needs_sorting) put_in_order(statements);
    }
    if (reordered >= iri_count()) return;
    worker.in_order([this, reordered] {
      if (watches_order_) hint_at_order_of(name_of(reordered).text(), {});
    });
  };
  parallel::OrderedMap(jobs_).for_each_range(descriptions_.size(), kGrain, renumber_range);
}

std::span<Statement> Dataset::statements_of(const Description& description) {
  return std::span(statements_)
      .subspan(description.statements.data() - statements_.data(), description.statements.size());
}

void Dataset::sort_descriptions() {
  constexpr size_t kGrain = 16384;
  parallel::parallel_for(jobs_, descriptions_.size(), kGrain, [this](parallel::Range range) {
    for (size_t i = range.first; i < range.end; ++i) {
      const std::span<Statement> unsorted = statements_of(descriptions_[i]);
      descriptions_[i].statements =
          keeps_order_ ? group_by_predicate(unsorted) : put_in_order(unsorted);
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

// The remaining functions add statements to a dataset.

ResourceId Dataset::intern(TermKind kind, const HashedText& name, Position position) {
  Ids& ids = ids_of(kind);
  if (const ResourceId* id = ids.find(name)) return *id;
  if (checks_terms_) check_term({kind, name.text(), {}, {}}, reporter_, position);
  resources_.push_back(name.moved_to(arena_.copy(name.text())));
  return ids.add(arena_, resources_.back(), static_cast<ResourceId>(resources_.size() - 1));
}

ObjectId Dataset::store_literal(const Term& term, Position position) {
  if (checks_terms_) check_term(term, reporter_, position);
  if (term.text.size() > UINT32_MAX) throw std::bad_alloc();
  Literal literal{arena_.copy(term.text).data(), static_cast<uint32_t>(term.text.size()), kPlain,
                  false};
  if (!term.language.empty()) {
    const uint32_t* known = languages_.find(term.language);
    literal.has_language = true;
    literal.annotation =
        known ? *known : languages_.add(arena_, arena_.copy(term.language), languages_.size());
  } else if (!unless_xsd_string(term.datatype).empty()) {
    literal.annotation = intern(Term::iri(term.datatype), position);
  }
  literals_.push_back(literal);
  return {static_cast<uint32_t>(literals_.size() - 1), true};
}

void Dataset::add(const Quad& quad) {
  if (std::max(statements_.size(), resources_.size() + lookups_.size() + 4) >= kPlain)
    throw std::bad_alloc();
  check_shape(quad);
  checks_terms_ = quad.is_unchecked;
  has_named_graphs_ |= quad.graph != nullptr;
  // A warning has to come at once, and blank nodes get their numbers in order.
  if (quad.is_unchecked || watches_order_ || quad.predicate.is_blank() ||
      (quad.graph && quad.graph->is_blank())) {
    add_at_once(quad);
  } else {
    add_with_lookups(quad);
  }
}

void Dataset::add_at_once(const Quad& quad) {
  finish_lookups();
  const Position at = quad.position;
  const ResourceId subject =
      has_last_subject(quad) ? statements_.back().subject : intern(quad.subject, at);
  statements_.push_back({quad.graph ? intern(*quad.graph, at) : kDefaultGraph, subject,
                         intern(quad.predicate, at),
                         quad.object.is_literal() ? store_literal(quad.object, at)
                                                  : ObjectId{intern(quad.object, at), false}});
  complete_count_ = statements_.size();
  last_subject_ = {quad.subject.kind, resources_[subject].text(), {}, {}};
  if (watches_order_) hint_if_reordered(quad);
}

void Dataset::add_with_lookups(const Quad& quad) {
  constexpr size_t kLookupsAtOnce = 64;
  const Position at = quad.position;
  Statement& statement = statements_.emplace_back();
  statement.graph = quad.graph ? intern(*quad.graph, at) : kDefaultGraph;
  statement.subject = kNoResource;
  statement.predicate = intern(quad.predicate, at);
  if (quad.object.is_literal()) statement.object = store_literal(quad.object, at);
  if (!has_last_subject(quad)) {
    look_up_later(quad.subject, Role::subject, at);
    last_subject_ = {quad.subject.kind, lookups_.back().name.text(), {}, {}};
  }
  if (!quad.object.is_literal()) look_up_later(quad.object, Role::object, at);
  if (lookups_.size() >= kLookupsAtOnce) finish_lookups();
}

void Dataset::look_up_later(const Term& term, Role role, Position position) {
  const HashedText name = HashedText(term.text).moved_to(lookup_names_.copy(term.text));
  ids_of(term.kind).prefetch(name, Ids::Step::slot);
  lookups_.push_back(
      {term.kind, role, static_cast<uint32_t>(statements_.size() - 1), name, position});
}

void Dataset::finish_lookups() {
  if (complete_count_ == statements_.size()) return;
  for (const Ids::Step step : {Ids::Step::entry, Ids::Step::text}) {
    for (const Lookup& lookup : lookups_) ids_of(lookup.kind).prefetch(lookup.name, step);
  }
  for (const Lookup& lookup : lookups_) {
    Statement& statement = statements_[lookup.statement];
    const ResourceId id = intern(lookup.kind, lookup.name, lookup.position);
    if (lookup.role == Role::subject) {
      statement.subject = id;
    } else {
      statement.object = {id, false};
    }
  }
  for (; complete_count_ < statements_.size(); ++complete_count_) {
    ResourceId& subject = statements_[complete_count_].subject;
    if (subject == kNoResource) subject = statements_[complete_count_ - 1].subject;
  }
  last_subject_.text = resources_[statements_.back().subject].text();
  lookups_.clear();
  lookup_names_.reset();
}

/// Compares the newest statement with the one before it about the same subject. The resources do
/// not have their final numbers yet.
void Dataset::hint_if_reordered(const Quad& quad) {
  const Statement& newest = statements_.back();
  if (newest.subject >= latest_statements_.size()) latest_statements_.resize(2 * resources_.size());
  const uint32_t latest = std::exchange(latest_statements_[newest.subject], statements_.size());
  if (latest == 0) return;
  const Statement& before = statements_[latest - 1];
  if (before.predicate != newest.predicate || before.graph != newest.graph) return;
  if (before.object.is_literal || newest.object.is_literal) {
    if (compare(before, newest) <= 0) return;
  } else {
    const auto rank = [this](ResourceId id) {
      const ResourceId* blank = blank_ids_.find(resources_[id]);
      return blank && *blank == id ? std::pair(id + 1, std::string_view())
                                   : std::pair(0U, resources_[id].text());
    };
    const auto earlier = rank(before.object.index);
    const auto later = rank(newest.object.index);
    // The stable order of two blank nodes is not known until the dataset is sealed.
    if (earlier <= later || (has_stable_labels_ && later.first > 0)) return;
  }
  hint_at_order_of(quad.predicate.text, quad.position);
}

void Dataset::hint_at_order_of(std::string_view predicate, Position position) {
  watches_order_ = false;
  latest_statements_ = {};
  reporter_.hint_once_for(
      {}, Hint::reordered_values,
      concat("the values of ", printable(predicate),
             ", and perhaps others, are written sorted, since in RDF only a @list has an order; to "
             "write them as they came, give --ordered=0"),
      position);
}

}  // namespace rjl::rdf
