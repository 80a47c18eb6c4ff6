#include "core/rdf/dataset.h"

#include <numeric>

#include "core/base/sorted_range.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {

ResourceId Dataset::intern(const Term& term, Position position) {
  TextMap<ResourceId>& ids = term.is_blank() ? blank_ids_ : iri_ids_;
  const HashedText key = term.text;
  if (const ResourceId* id = ids.find(key)) return *id;
  check_term(term, reporter_, position);
  const HashedText name = arena_.copy(term.text);
  resources_.push_back(name);
  return ids.add(arena_, name, static_cast<ResourceId>(resources_.size() - 1));
}

ObjectId Dataset::store_object(const Term& term, Position position) {
  if (!term.is_literal()) return {intern(term, position), false};
  check_term(term, reporter_, position);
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
  if (std::max(statements_.size(), resources_.size() + 4) >= kPlain) throw std::bad_alloc();
  check_shape(quad);
  has_named_graphs_ |= quad.graph != nullptr;
  const Position at = quad.position;
  const bool has_last_subject = !statements_.empty() && quad.subject.kind == last_subject_kind_ &&
                                resources_[statements_.back().subject].text() == quad.subject.text;
  const ResourceId subject =
      has_last_subject ? statements_.back().subject : intern(quad.subject, at);
  last_subject_kind_ = quad.subject.kind;
  statements_.push_back({quad.graph ? intern(*quad.graph, at) : kDefaultGraph, subject,
                         intern(quad.predicate, at), store_object(quad.object, at)});
}

void Dataset::renumber_resources() {
  iri_ids_.sort_by_key(arena_);
  LargeVector<ResourceId> new_ids(resources_.size());
  ResourceId next = 0;
  for (TextMap<ResourceId>* ids : {&iri_ids_, &blank_ids_}) {
    for (auto& [name, id] : *ids) {
      resources_[next] = name;
      new_ids[std::exchange(id, next)] = next;
      ++next;
    }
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

/// Sorts the statements by one of their parts, with a stable counting sort.
void Dataset::group_by(ResourceId Statement::*part) {
  const auto bucket = [&](const Statement& statement) {
    return std::min<size_t>(statement.*part, resources_.size());
  };
  LargeVector<uint32_t> starts(resources_.size() + 1);
  for (const Statement& statement : statements_) ++starts[bucket(statement)];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), uint32_t{0});
  LargeVector<Statement> grouped(statements_.size());
  for (const Statement& statement : statements_) grouped[starts[bucket(statement)]++] = statement;
  statements_ = std::move(grouped);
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

void Dataset::seal() {
  renumber_resources();
  group_by(&Statement::subject);
  if (has_named_graphs_) group_by(&Statement::graph);
  for (auto first = statements_.begin(); first != statements_.end();) {
    const auto last = std::find_if(first, statements_.end(), [&](const Statement& other) {
      return other.subject != first->subject || other.graph != first->graph;
    });
    std::sort(first, last, [this](const auto& a, const auto& b) { return compare(a, b) < 0; });
    const auto unique_end = std::unique(
        first, last, [this](const auto& a, const auto& b) { return compare(a, b) == 0; });
    descriptions_.push_back({{first, unique_end}});
    first = last;
  }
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
