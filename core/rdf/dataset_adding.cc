// How statements get into a dataset.

#include "core/base/text.h"
#include "core/rdf/dataset.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {

ResourceId Dataset::intern(TermKind kind, const HashedText& name, Position position) {
  Ids& ids = ids_of(kind);
  if (const ResourceId* id = ids.find(name)) return *id;
  check_term({kind, name.text(), {}, {}}, reporter_, position);
  resources_.push_back(name.moved_to(arena_.copy(name.text())));
  return ids.add(arena_, resources_.back(), static_cast<ResourceId>(resources_.size() - 1));
}

ObjectId Dataset::store_literal(const Term& term, Position position) {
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
  if (std::max(statements_.size(), resources_.size() + lookups_.size() + 4) >= kPlain)
    throw std::bad_alloc();
  check_shape(quad);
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
    if (rank(before.object.index) <= rank(newest.object.index)) return;
  }
  watches_order_ = false;
  latest_statements_ = {};
  reporter_.hint_once_for(
      {}, Hint::reordered_values,
      concat("the values of ", printable(quad.predicate.text),
             ", and perhaps others, are written sorted, since in RDF only a @list has an order; to "
             "write them as they came, give --ordered=0"),
      quad.position);
}

}  // namespace rjl::rdf
