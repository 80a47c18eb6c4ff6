// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, steps 12.8.1 to 12.8.3
#include "core/jsonld/compact/compactor.h"
#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/jsonld/model/refusal.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {

/// Chooses the key for one value of a property: a term, a compact IRI or the whole IRI. `value` is
/// null for a property without values.
Compactor::Slot Compactor::choose_slot(const Object& object, KeyChoice& choice,
                                       const Element* value) {
  if (const std::optional<Slot> slot = choose_term(object, choice, value)) return *slot;
  near_misses_.position = value ? value->position : Position();
  std::optional<Slot> slot;
  if (const std::optional<Name> name = object.iris->without_term(choice.iri, value != nullptr))
    slot = slot_under(object, *name, choice, value);
  if (!slot && !object.iris->is_like_compact_iri(choice.iri.text()))
    slot = slot_under(object, {choice.iri, &object.iris->context().definition_of(choice.iri)},
                      choice, value);
  if (!slot) throw_conflict(*object.iris, choice.iri.text());
  if (holds_one_value(*slot->place.term)) choice.full_terms.insert(slot->place.term);
  return *slot;
}

std::optional<Compactor::Slot> Compactor::choose_term(const Object& object, KeyChoice& choice,
                                                      const Element* value) {
  if (!object.iris->has_terms_for(choice.iri)) return std::nullopt;
  if (options_.is_1_0() && provenance_ == Provenance::document && !choice.full_terms.empty()) {
    const Name* best = object.iris->term_for(choice.iri, {value}, [](const Name&) { return true; });
    if (best && choice.is_full(*best->term)) {
      refuse(ErrorCode::compaction_to_list_of_lists,
             json::Value::string(choice.iri.text(), value->position),
             "a term with a list container can hold only one list");
    }
  }
  std::optional<Slot> chosen;
  const auto accepts = [&](const Name& name) {
    const std::optional<Slot> slot = slot_under(object, name, choice, value);
    if (slot) chosen = slot;
    return slot.has_value();
  };
  const bool is_reverse = choice.side != KeyChoice::Side::forward;
  const bool is_uniform = shapes_ != nullptr;
  // For a number from RDF, or a list of numbers, prefer a term that has the number's datatype.
  if (const Element* typed =
          value && provenance_ == Provenance::statements ? with_datatypes(*value, arena_) : nullptr)
    object.iris->term_for(choice.iri, {.value = typed, .takes_set_for_list = is_uniform},
                          [&](const Name& name) { return name.term->type && accepts(name); });
  if (!chosen)
    object.iris->term_for(
        choice.iri, {.value = value, .is_reverse = is_reverse, .takes_set_for_list = is_uniform},
        accepts);
  if (value && provenance_ == Provenance::statements && !is_reverse)
    try_terms_beyond_specification(object, choice.iri, *value, chosen, accepts);
  if (chosen && holds_one_value(*chosen->place.term)) choice.full_terms.insert(chosen->place.term);
  return chosen;
}

/// For data from RDF, offers `accepts` the terms that the specification skips although they hold
/// the value well: one typed xsd:string for a plain string, and one typed @vocab for a nested node.
void Compactor::try_terms_beyond_specification(const Object& object, const HashedText& iri,
                                               const Element& value,
                                               const std::optional<Slot>& chosen,
                                               NameTest accepts) {
  const Element* typed =
      object.iris->may_have_string_terms() ? with_string_type(value, arena_) : nullptr;
  if (typed && !(chosen && suits_string(*chosen, value))) {
    object.iris->term_for(iri, {typed}, [&](const Name& name) {
      return name.term->type == rdf::kXsdString && accepts(name);
    });
  }
  if (!chosen && !value.as<Literal>())
    object.iris->term_for(iri, {.value = &value, .takes_vocab_term = true}, accepts);
}

/// Whether a plain string, or a list of them, is written there without an object around it.
bool Compactor::suits_string(const Slot& slot, const Element& value) {
  const TermDefinition& term = *slot.place.term;
  if (value.as<List>() && !term.has_container(Keyword::list)) return false;
  return term.has_container(Keyword::language) ||
         reads_as(Literal(json::Value::string({})), place_for_scalar(slot.place));
}

/// The slot for a value under the key `name`. Absent if a reader would not get the same value back
/// from there.
std::optional<Compactor::Slot> Compactor::slot_under(const Object& object, const Name& name,
                                                     const KeyChoice& choice,
                                                     const Element* value) {
  const Context& context = object.iris->context();
  const bool is_in_reverse_map = choice.side == KeyChoice::Side::within_reverse_map;
  if (const OptionalText nest = name.term->nest; nest && !is_in_reverse_map) {  // Step 12.8.2
    const bool is_nest = *nest == "@nest" || context.definition_of(*nest).keyword == Keyword::nest;
    if (!is_nest && provenance_ == Provenance::document)
      refuse(ErrorCode::invalid_nest_value, json::Value::string(*nest),
             "the @nest of a term must be @nest or an alias of it");
    if (is_nest && !is_misread(object, *nest, Keyword::nest)) {
      const Context& within = context_in_nest(context, *nest);
      const Place place{&within, name.text, &within.definition_of(name.text)};
      if (place.term->iri && can_carry(place, choice, value)) return Slot{place, nest};
    }
  }
  const Place place{&context, name.text, name.term};
  if (is_misread(object, name.text, Keyword::absent) || !can_carry(place, choice, value))
    return std::nullopt;
  return Slot{place, {}, is_in_reverse_map};
}

bool Compactor::can_carry(const Place& place, const KeyChoice& choice, const Element* value) {
  const TermDefinition& term = *place.term;
  if (term.is_reverse != (choice.side == KeyChoice::Side::reverse_term)) return false;
  if (&term == &kNoDefinition) return true;
  if (term.iri != choice.iri.text()) return false;
  if (!value || value->kind == Element::Kind::null) return !holds_one_value(term);
  const auto* literal = value->as<Literal>();
  const auto* node = value->as<Node>();
  if (choice.is_full(term)) return false;
  if (term.type_keyword == Keyword::json)
    return literal && literal->is_json() && !literal->index &&
           term.containers.is_within({Keyword::set});
  if (term.has_container(Keyword::list)) return value->as<List>() && !value->index;
  if (term.has_container(Keyword::graph)) {
    if (!node || !node->is_graph_object()) return false;
    return !node->id || is_map(term) || ignores_container(term, choice.named_graphs);
  }
  if (term.has_container(Keyword::language)) {
    return literal && literal->value.is_string() && !literal->type && !literal->index &&
           literal->direction == place.context->direction_for(term) &&
           !(literal->language &&
             (means_none(*place.context, *literal->language) ||
              (term.scoped && means_none(*place_for_scalar(place).context, *literal->language))));
  }
  return node || !value->index || !term.index;
}

/// Step 12.8.8.4: whether named graphs are written as they are, in spite of the term's graph
/// container. In an array under an index container they read back the same. Otherwise a reader
/// takes such a graph for the content of another graph, or for a map, so it is written that way
/// only where the W3C tests prescribe it: when it is the only value.
bool Compactor::ignores_container(const TermDefinition& term, NamedGraphs named_graphs) const {
  return provenance_ == Provenance::document && named_graphs != NamedGraphs::not_all &&
         term.has_container(Keyword::graph) && !term.has_container(Keyword::id) &&
         (named_graphs == NamedGraphs::one || is_map(term));
}

Compactor::NamedGraphs Compactor::named_graphs_in(const Elements& values) {
  size_t count = 0;
  const bool are_all = all_of(values, [&](const Element* value) {
    const auto* node = value->as<Node>();
    ++count;
    return node && node->is_graph_object() && node->id;
  });
  if (!are_all || count == 0) return NamedGraphs::not_all;
  return count == 1 ? NamedGraphs::one : NamedGraphs::several;
}

}  // namespace rjl::jsonld
