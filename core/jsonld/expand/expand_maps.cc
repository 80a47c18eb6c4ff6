// https://www.w3.org/TR/json-ld11-api/#expansion-algorithm, steps 13.7 and 13.8
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {
namespace {

/// Keys of maps are data, too many to be worth remembering as Context::resolve_key would.
bool means_none(const Context& context, const json::Member& entry) {
  return entry.name() == "@none" || context.definition_of(entry.key).keyword == Keyword::none;
}

}  // namespace

// 13.7
Elements Expander::expand_language_map(const Context& context, const TermDefinition& term,
                                       const json::Value& map) {
  Elements values;
  values.reserve(arena_, map.members().size());
  for (const json::Member& entry : members_of(map)) {
    const OptionalText language = means_none(context, entry) ? OptionalText() : entry.name();
    for (const json::Value& item : entry.value.items()) {
      if (item.is_null()) continue;
      if (!item.is_string())
        refuse(ErrorCode::invalid_language_map_value, item, "a language map can hold only strings");
      auto& literal = arena_.make<Literal>(item);
      literal.language = language;
      literal.direction = context.direction_for(term);
      values.push_back(arena_, &literal);
    }
  }
  return values;
}

// 13.8
Elements Expander::expand_index_map(const Scope& scope, const json::Value& map) {
  Elements values;
  for (const json::Member& entry : members_of(map)) {
    Scope item_scope = scope.in(context_for_index(scope, entry));
    item_scope.is_from_map = true;
    const size_t first = values.size();
    expand(item_scope, entry.value, values);
    for (size_t i = first; i < values.size(); ++i) {
      const Node* node = values[i]->as<Node>();
      if (scope.term->has_container(Keyword::graph) && !(node && node->is_graph_object()))
        values[i] = &make_graph(*values[i]);
      if (!means_none(*scope.context, entry)) apply_index(scope, entry, *values[i]);
    }
  }
  return values;
}

// 13.8.3.1 to 13.8.3.3
const Context& Expander::context_for_index(const Scope& scope, const json::Member& entry) {
  if (!scope.term->containers.has_any({Keyword::id, Keyword::type})) return *scope.context;
  const Context& context = scope.context->previous() ? *scope.context->previous() : *scope.context;
  const LocalContext scoped = scope.term->has_container(Keyword::type)
                                  ? context.definition_of(entry.key).scoped
                                  : LocalContext();
  return scoped ? contexts_.apply(context, scoped, kTypeScoped, entry.position) : context;
}

// 13.8.3.7.2 to 13.8.3.7.5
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
    if (value) node->properties.find_or_add(arena_, property.iri).push_front(arena_, value);
  } else if (term.has_container(Keyword::id)) {
    if (!node->id) node->id = expand_id(context, key);
  } else if (const OptionalText type = expand_type(context, key)) {
    if (!node->types) node->types.emplace();
    node->types->push_front(arena_, *type);
  }
}

}  // namespace rjl::jsonld
