#include "core/formats/aref/encoder.h"

#include "core/base/arena_vector.h"
#include "core/base/sorted_range.h"
#include "core/formats/aref/term_writer.h"
#include "core/rdf/iri.h"
#include "core/rdf/nesting.h"
#include "core/rdf/vocabulary.h"

namespace rjl::aref {
namespace {

using json::Value;
using Statements = std::span<const rdf::Statement>;
using VisitMember = Series<json::Member>::Visitor;

/// Makes the maps of a dataset as they are visited.
class MapMaker {
 public:
  MapMaker(const rdf::Dataset& dataset, Layout layout, TermWriter& terms, rdf::LabelNumbers& labels,
           Arena& arena)
      : dataset_(dataset),
        terms_(terms),
        labels_(labels),
        arena_(arena),
        nesting_(dataset, {.nests_nodes = layout == Layout::document}),
        type_(dataset.find_iri(rdf::kType)) {}

  /// A predicate map if there is one subject, and otherwise a subject map.
  Value document() const {
    const size_t subject_count = std::ranges::count_if(
        dataset_.descriptions(), [this](const auto& each) { return stands_apart(each.subject()); });
    find_prefixes_of_document();
    return Value::lazy(make_series<json::Member>(arena_, [=, this](VisitMember visit) {
      return visit_namespaces(visit) &&
             std::ranges::all_of(dataset_.descriptions(), [&](const rdf::Description& each) {
               return !stands_apart(each.subject()) || visit_subject(each, subject_count, visit);
             });
    }));
  }

  Value records() const {
    return Value::lazy(make_series<Value>(arena_, [this](Series<Value>::Visitor visit) {
      return std::ranges::all_of(dataset_.descriptions(), [&](const rdf::Description& each) {
        const Arena::Scope scope(arena_);
        return visit(record_of(each));
      });
    }));
  }

 private:
  using Spell = std::string_view (TermWriter::*)(std::string_view);

  bool stands_apart(rdf::ResourceId id) const {
    return nesting_.placement(id) == rdf::Placement::apart;
  }

  /// The record is valid until the next one is made.
  Value record_of(const rdf::Description& description) const {
    terms_.forget_used();
    rdf::ResourceId last_predicate = rdf::kNoResource;
    for (const rdf::Statement& statement : description.statements)
      find_prefixes(statement,
                    std::exchange(last_predicate, statement.predicate) != statement.predicate);
    return Value::lazy(make_series<json::Member>(arena_, [this, description](VisitMember visit) {
      const std::string_view id = name_of(description.subject(), &TermWriter::id);
      return visit({std::string_view("_id"), {}, Value::string(id)}) && visit_namespaces(visit) &&
             all_predicates(description.statements, visit);
    }));
  }

  bool visit_subject(const rdf::Description& description, size_t subject_count,
                     VisitMember visit) const {
    const Arena::Scope scope(arena_);
    const std::string_view subject = name_of(description.subject(), &TermWriter::subject);
    if (subject_count > 1) return visit({subject, {}, predicate_map(description.statements)});
    return visit({std::string_view("_id"), {}, Value::string(subject)}) &&
           all_predicates(description.statements, visit);
  }

  void find_prefixes_of_document() const {
    std::vector<bool> is_known_predicate(dataset_.iri_count());
    for (const rdf::Description& description : dataset_.descriptions()) {
      if (!dataset_.is_blank(description.subject())) {
        const Arena::Scope scope(arena_);
        name_of(description.subject(), &TermWriter::subject);
      }
      for (const rdf::Statement& statement : description.statements) {
        find_prefixes(statement, !is_known_predicate[statement.predicate]);
        is_known_predicate[statement.predicate] = true;
      }
    }
  }

  /// Spells the terms and discards the results, to learn which prefixes they use. `_ns` must list
  /// those before any term is written.
  void find_prefixes(const rdf::Statement& statement, bool has_new_predicate) const {
    const Arena::Scope scope(arena_);
    if (has_new_predicate) key_for(statement.predicate);
    const rdf::Term object = dataset_.term(statement.object);
    if (object.is_iri() || !object.datatype.empty() || !object.language.empty())
      value_for(statement.object);
  }

  bool visit_namespaces(VisitMember visit) const {
    ArenaVector<json::Member> members;
    for (const auto& [prefix, iri] : terms_.used())
      members.push_back(arena_, {prefix, {}, Value::string(iri)});
    return members.empty() || visit({std::string_view("_ns"), {}, Value::object(members.span())});
  }

  std::string_view name_of(rdf::ResourceId resource, Spell spell) const {
    return dataset_.is_blank(resource) ? arena_.copy(labels_.label_of(resource))
                                       : (terms_.*spell)(dataset_.name_of(resource).text());
  }

  std::string_view key_for(rdf::ResourceId predicate) const {
    return predicate == type_ ? "a" : name_of(predicate, &TermWriter::predicate);
  }

  Value predicate_map(Statements statements) const {
    return Value::lazy(make_series<json::Member>(arena_, [this, statements](VisitMember visit) {
      return all_predicates(statements, visit);
    }));
  }

  /// The types come first.
  bool all_predicates(Statements statements, VisitMember visit) const {
    const auto visit_entry = [&](Statements alike) {
      const Arena::Scope scope(arena_);
      return visit({key_for(alike[0].predicate), {}, objects_of(alike)});
    };
    const Statements types = items_with_key(statements, type_, &rdf::Statement::predicate);
    if (!types.empty() && !visit_entry(types)) return false;
    while (!statements.empty()) {
      const rdf::ResourceId predicate = statements[0].predicate;
      size_t count = 1;
      while (count < statements.size() && statements[count].predicate == predicate) ++count;
      if (predicate != type_ && !visit_entry(statements.first(count))) return false;
      statements = statements.subspan(count);
    }
    return true;
  }

  Value objects_of(Statements alike) const {
    // A short list is made in memory, since the JSON writer puts only such lists on one line.
    constexpr size_t kLongestHeldList = 64;
    if (alike.size() == 1) return value_for(alike[0].object);
    if (alike.size() <= kLongestHeldList) {
      ArenaVector<Value> items;
      for (const rdf::Statement& each : alike) items.push_back(arena_, value_for(each.object));
      return Value::array(items.span());
    }
    return Value::lazy(make_series<Value>(arena_, [this, alike](Series<Value>::Visitor visit) {
      return std::ranges::all_of(alike, [&](const rdf::Statement& each) {
        const Arena::Scope scope(arena_);
        return visit(value_for(each.object));
      });
    }));
  }

  Value value_for(rdf::ObjectId object) const {
    if (object.is_literal) return Value::string(terms_.literal(dataset_.term(object)));
    return stands_apart(object.resource())
               ? Value::string(name_of(object.resource(), &TermWriter::object))
               : predicate_map(nesting_.statements_of(object.resource()));
  }

  const rdf::Dataset& dataset_;
  TermWriter& terms_;
  rdf::LabelNumbers& labels_;
  Arena& arena_;
  rdf::Nesting nesting_;
  rdf::ResourceId type_;
};

}  // namespace

void Encoder::add(const rdf::Quad& quad) {
  if (quad.predicate.is_blank())
    return reporter_.warn(Loss::blank_predicate, concat("_:", quad.predicate.text), quad.position);
  if (quad.graph) reporter_.warn(Loss::graph_name, quad.graph->text, quad.position);
  rdf::Term object = quad.object;
  object.language = rdf::split_direction(object.language).language;
  if (object.language.size() != quad.object.language.size())
    reporter_.warn(Loss::direction_in_aref, object.text, quad.position);
  dataset_.add({quad.subject, quad.predicate, object, nullptr, quad.position, quad.is_unchecked});
}

json::Value Encoder::encode(Layout layout) {
  dataset_.seal();
  auto& scratch = arena_.own<Arena>();
  auto& terms =
      arena_.own<TermWriter>(dataset_, prefixes_, options_.aref_dialect, reporter_, scratch);
  auto& labels = arena_.own<rdf::LabelNumbers>(dataset_);
  const auto& maps = arena_.own<MapMaker>(dataset_, layout, terms, labels, scratch);
  return layout == Layout::document ? maps.document() : maps.records();
}

}  // namespace rjl::aref
