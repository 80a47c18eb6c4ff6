// https://www.w3.org/TR/json-ld11-api/#expansion-algorithm, steps 13.7 and 13.8
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {

// Step 13.7
Elements Expander::expand_language_map(const Context& context, const TermDefinition& term,
                                       const json::Value& map) {
  const auto add = [this, &context, &term](const json::Member& entry, Elements& out) {
    expand_language_entry(context, term, entry, out);
  };
  const json::Value entries = in_order(map);
  if (entries.is_lazy()) return single(*expand_later(entries, add), arena_);
  Elements values;
  values.reserve(arena_, entries.members().size());
  for (const json::Member& entry : entries.members()) add(entry, values);
  return values;
}

/// A deviation, on which IIIF relies: an alias of @none in the term's own context counts too.
void Expander::expand_language_entry(const Context& context, const TermDefinition& term,
                                     const json::Member& entry, Elements& out) {
  const bool has_none =
      means_none(context, entry.key) ||
      (term.scoped &&
       means_none(*scoping_.for_scalar({&context, {}, &term}, entry.position).context, entry.key));
  const OptionalText language = has_none ? OptionalText() : entry.name();
  const auto add = [this, language, direction = context.direction_for(term)](
                       const json::Value& item, Elements& values) {
    if (item.is_null()) return;
    if (!item.is_string())
      refuse(ErrorCode::invalid_language_map_value, item, "a language map can hold only strings");
    auto& literal = arena_.make<Literal>(item);
    literal.language = language;
    literal.direction = direction;
    values.push_back(arena_, &literal);
  };
  if (entry.value.is_array() && entry.value.is_lazy()) {
    out.push_back(arena_, expand_later(entry.value, add));
  } else {
    for (const json::Value& item : entry.value.items()) add(item, out);
  }
}

// Step 13.8
Elements Expander::expand_index_map(const Scope& scope, const json::Value& map) {
  const auto add = [this, scope](const json::Member& entry, Elements& out) {
    expand_index_entry(scope, entry, out);
  };
  const json::Value entries = in_order(map);
  if (entries.is_lazy()) return single(*expand_later(entries, add), arena_);
  Elements values;
  for (const json::Member& entry : entries.members()) add(entry, values);
  return values;
}

// Step 13.8.3
void Expander::expand_index_entry(const Scope& scope, const json::Member& entry, Elements& out) {
  const size_t first = out.size();
  expand({scoping_.for_map_entry(scope, entry.key, entry.position), scope.role}, entry.value, out);
  change_each(out, first, arena_, [this, scope, entry](Element* item) {
    const Node* node = item->as<Node>();
    if (scope.term->has_container(Keyword::graph) && !(node && node->is_graph_object()))
      item = &make_graph(*item);
    if (!means_none(*scope.context, entry.key)) apply_index(scope, entry, *item);
    return item;
  });
}

// Steps 13.8.3.7.2 to 13.8.3.7.5
void Expander::apply_index(const Scope& scope, const json::Member& entry, Element& item) {
  const TermDefinition& term = *scope.term;
  const Context& context = *scope.context;
  if (term.has_container(Keyword::index) && !term.index) {
    if (!item.index) item.index = entry.name();
    return;
  }
  Node* const node = item.as<Node>();
  if (!node)
    refuse(ErrorCode::invalid_value_object, entry.value,
           concat("only a node can stand under the key ", quote(entry.name()), " of this map"));
  const json::Value key = entry.key_as_value();
  if (term.index) {
    const Key& property = context.resolve_key(*term.index, arena_);
    Element* const value = property.meaning == Key::Meaning::property
                               ? expand_value(context, *property.term, key)
                               : nullptr;
    if (value)
      examine(context, json::Value::string(*term.index, entry.position), property.iri.text(),
              IriUse::vocabulary);
    if (value && node->more_properties) hold_property(*node, property.iri, arena_);
    if (value) node->properties.find_or_add(arena_, property.iri).push_front(arena_, value);
  } else if (term.has_container(Keyword::id)) {
    if (!node->id) node->id = expand_id(context, key);
  } else if (const OptionalText type = context.expand_name(entry.key, {}, arena_).text) {
    // Step 13.8.3.4: unlike a value of @type, this is not resolved against the base.
    examine(context, key, *type, IriUse::vocabulary);
    if (!node->types) node->types.emplace();
    node->types->push_front(arena_, *type);
  } else if (has_keyword_form(entry.name())) {
    reporter_.warn(Loss::reserved_word, entry.name(), entry.position);
  }
}

}  // namespace rjl::jsonld
