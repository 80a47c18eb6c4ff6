// https://www.w3.org/TR/json-ld11-api/#expansion-algorithm
#include "core/jsonld/expand/expander.h"

#include "core/base/error.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {

Expander::Expander(ContextProcessor& contexts, Arena& arena, Mode mode)
    : contexts_(contexts),
      options_(contexts.environment().options),
      reporter_(contexts.environment().reporter),
      base_(contexts.origin().base),
      arena_(arena),
      mode_(mode) {}

Elements Expander::expand_top_level(const Context& context, const json::Value& element) {
  Elements nodes;
  expand({{&context}, Role::top_level}, element, nodes);
  return nodes;
}

Elements Expander::expand_document(const Context& context, const json::Value& document) {
  Elements nodes;
  const bool is_single = expand({{&context}, Role::top_level}, document, nodes) == Outcome::single;
  const Node* only = is_single ? nodes[0]->as<Node>() : nullptr;
  return only && only->is_only_graph() ? *only->graph : nodes;
}

Elements Expander::expand_documents(const Context& context, const json::Value& documents) {
  const auto add = [this, &context](const json::Value& document, Elements& out) {
    const bool may_fail =
        options_.lenient && (contexts_.origin().is_page || contexts_.origin().is_in_lines);
    out.append(
        arena_,
        (may_fail ? expand_or_skip(context, document) : expand_document(context, document)).span());
  };
  if (documents.is_lazy()) return single(*expand_lazily(documents, add), arena_);
  Elements nodes;
  for (const json::Value& document : documents.items()) add(document, nodes);
  return nodes;
}

Expander::Outcome Expander::expand(const Scope& scope, const json::Value& element, Elements& out) {
  if (element.is_object()) return expand_object(scope, element, out);
  if (element.is_array()) return expand_array(scope, element, out);
  return element.is_null() ? Outcome::nothing : expand_scalar(scope, element, out);
}

// Step 4
Expander::Outcome Expander::expand_scalar(const Scope& scope, const json::Value& scalar,
                                          Elements& out) {
  if (scope.role == Role::top_level) {
    warn_of_free_floating(scalar);
    return Outcome::nothing;
  }
  const Place place = scoping_.for_scalar(scope, scalar.position());
  Element* const value = expand_value(*place.context, *place.term, scalar);
  if (!value) return Outcome::nothing;
  out.push_back(arena_, value);
  return Outcome::single;
}

// https://www.w3.org/TR/json-ld11-api/#value-expansion
Element* Expander::expand_value(const Context& context, const TermDefinition& term,
                                const json::Value& scalar) {
  const ScalarMeaning meaning(context, term, scalar.is_string());
  if (meaning.reference != Keyword::absent) {
    const OptionalText id = meaning.reference == Keyword::id ? expand_id(context, scalar)
                                                             : expand_type(context, scalar);
    return id ? &arena_.make<Node>(id, scalar.position()) : nullptr;
  }
  auto& literal = arena_.make<Literal>(scalar);
  literal.type = meaning.type;
  literal.language = meaning.language;
  literal.direction = meaning.direction;
  return &literal;
}

std::string_view Expander::expand_id(const Context& context, const json::Value& id) {
  const auto expand = [&](std::string_view text) { return context.expand_id(text, base_, arena_); };
  if (const OptionalText iri = expand(id.text()).text) {
    check_iri_if_unusual(context, id, *iri, IriUse::identifier);
    return options_.lenient ? repair_iri(*iri, id, expand) : *iri;
  }
  reporter_.warn(Loss::reserved_word, id.text(), id.position());
  return id.text();
}

OptionalText Expander::expand_type(const Context& context, const json::Value& type) {
  const auto expand = [&](std::string_view text) {
    return context.expand_name(text, base_, arena_);
  };
  const OptionalText iri = expand(type.text()).text;
  if (iri) check_iri_if_unusual(context, type, *iri, IriUse::vocabulary);
  if (iri && options_.lenient) return repair_iri(*iri, type, expand);
  if (!iri && has_keyword_form(type.text()))
    reporter_.warn(Loss::reserved_word, type.text(), type.position());
  return iri;
}

// Step 5
Expander::Outcome Expander::expand_array(const Scope& scope, const json::Value& array,
                                         Elements& out) {
  if (array.is_lazy()) {
    out.push_back(arena_,
                  expand_lazily(array, [this, scope](const json::Value& item, Elements& elements) {
                    expand_item(scope, item, elements);
                  }));
    return Outcome::array;
  }
  if (out.empty()) out.reserve(arena_, array.items().size());
  for (const json::Value& item : array.items()) expand_item(scope, item, out);
  return Outcome::array;
}

// Step 5.2
void Expander::expand_item(const Scope& scope, const json::Value& item, Elements& out) {
  if (item.is_array()) ensure_stack_room(item.position());
  const size_t first = out.size();
  if (expand(scope, item, out) != Outcome::array) return;
  if (!scope.is_in_list && !scope.term->has_container(Keyword::list)) return;
  Elements items;
  items.append(arena_, out.span().subspan(first));
  out.truncate(first);
  out.push_back(arena_, &make_list(items, item));
}

List& Expander::make_list(Elements items, const json::Value& source) {
  if (options_.is_1_0()) {
    change_each(items, 0, arena_, [source](Element* item) {
      if (item->as<List>()) refuse(ErrorCode::list_of_lists, source, kNeedsVersion11);
      return item;
    });
  }
  return arena_.make<List>(items, source.position());
}

Node& Expander::make_graph(Element& content) {
  auto& graph = arena_.make<Node>(OptionalText(), content.position);
  graph.graph = &arena_.make<Elements>(single(content, arena_));
  return graph;
}

Node& Expander::node_of(Draft& draft) {
  if (!draft.node) draft.node = &arena_.make<Node>(OptionalText(), draft.source.position());
  return *draft.node;
}

/// Sorts the members if the option `ordered` is set. That brings all of them into memory.
json::Value Expander::in_order(const json::Value& object) {
  if (!options_.is_ordered()) return object;
  return json::Value::object(json::sorted_members(with_members_in_memory(object), arena_),
                             object.position());
}

// Steps 6 to 20
Expander::Outcome Expander::expand_object(const Scope& scope, const json::Value& object,
                                          Elements& out) {
  const size_t max_size =
      scope.role == Role::reverse || options_.is_ordered() ? SIZE_MAX : options_.large_size;
  Draft draft(object.is_lazy() ? arena_.make<json::Value>(with_members_in_memory(object, max_size))
                               : object);
  const Scope within = scope.in(enter_object(scope, draft));
  if (draft.source.is_lazy()) {
    expand_wide_object(within, draft.source, draft);
  } else {
    expand_entries(within, draft.source, draft);
  }
  return finish(scope, draft, out);
}

// Steps 7 to 11
const Context& Expander::enter_object(const Scope& scope, Draft& draft) {
  const json::Value& object = draft.source;
  const bool leaves_type_scope =
      scope.ends_type_scope() && !stays_in_type_scope(*scope.context, object);
  const Context& context =
      scoping_.for_types(scope, leaves_type_scope, find_context(object), object.position());
  draft.type_context = &context;
  return context.has_scoped_contexts() ? apply_type_scopes(context, object) : context;
}

// Step 7
bool Expander::stays_in_type_scope(const Context& context, const json::Value& object) {
  size_t count = 0;
  Keyword last = Keyword::absent;
  const bool is_kept = !object.all_members([&](const json::Member& member) {
    const Arena::Scope memory(arena_);
    last = context.resolve_key(member.key, arena_).keyword;
    ++count;
    return !keeps_type_scope(last, false);
  });
  return is_kept || keeps_type_scope(last, count == 1);
}

// Step 11
const Context& Expander::apply_type_scopes(const Context& context, const json::Value& object) {
  ArenaVector<TypeName> types;
  object.for_each_member([&](const json::Member& member) {
    if (member.name() != "@type" && context.definition_of(member.key).keyword != Keyword::type)
      return;
    member.value.for_each_item([&](const json::Value& type) {
      if (type.is_string() && context.definition_of(type.text()).scoped)
        types.push_back(arena_,
                        {arena_.copy(member.name()), arena_.copy(type.text()), type.position()});
    });
  });
  return scoping_.for_keys(context, types);
}

// Step 13
void Expander::expand_entries(const Scope& scope, const json::Value& object, Draft& draft) {
  ensure_stack_room(object.position());
  for (const json::Member& member : in_order(object).members())
    expand_entry(scope, member, key_of(*scope.context, member), draft);
  if (!draft.nests.empty()) read_nests(scope, draft);
}

void Expander::expand_entry(const Scope& scope, const json::Member& member, const Key& key,
                            Draft& draft) {
  draft.key_count += key.keyword != Keyword::context;
  switch (key.meaning) {
    case Key::Meaning::property: return expand_property(*scope.context, member, key, draft);
    case Key::Meaning::keyword: return expand_keyword(scope, member, key.keyword, draft);
    case Key::Meaning::undefined:
      reporter_.warn(Loss::undefined_key, member.name(), member.position);
      break;
    case Key::Meaning::reserved:
      reporter_.warn(Loss::reserved_word, member.name(), member.position);
      break;
    case Key::Meaning::mapped_to_null: break;
  }
  json::read_through(member.value);
}

// Steps 13.5 to 13.12
std::optional<Elements> Expander::values_of(const Context& context, const json::Member& member,
                                            const Key& key) {
  const TermDefinition& term = *key.term;
  if (key.needs_check && checks_iris_) check_iri(context, member, key);
  const Scope scope{{&context, member.key, &term}, Role::property};
  Elements values;
  Outcome outcome = Outcome::array;
  if (term.type_keyword == Keyword::json && !(mode_ == Mode::frame && member.value.is_object())) {
    auto& literal = arena_.make<Literal>(held(member.value));
    literal.type = kJsonType;
    values = single(literal, arena_);
  } else if (member.value.is_object() && term.has_container(Keyword::language) &&
             !is_open_pattern(member.value)) {
    values = expand_language_map(context, term, member.value);
  } else if (member.value.is_object() &&
             term.containers.has_any({Keyword::index, Keyword::type, Keyword::id}) &&
             !is_open_pattern(member.value)) {
    values = expand_index_map(scope, member.value);
  } else {
    outcome = expand(scope, member.value, values);
  }
  if (outcome == Outcome::nothing) return std::nullopt;
  if (term.has_container(Keyword::list) && !(outcome == Outcome::single && values[0]->as<List>())) {
    warn_of_second_frame(member, values);
    values = single(make_list(values, member.value), arena_);
  }
  if (term.has_container(Keyword::graph) && !term.containers.has_any({Keyword::id, Keyword::index}))
    change_each(values, 0, arena_,
                [this](Element* item) -> Element* { return &make_graph(*item); });
  return values;
}

// Steps 13.13 and 13.14
void Expander::expand_property(const Context& context, const json::Member& member, const Key& key,
                               Draft& draft) {
  const std::optional<Elements> values = values_of(context, member, key);
  if (!values) return;
  Node& node = node_of(draft);
  if (mode_ == Mode::frame)
    made_on_demand(node.pattern, arena_).keys.push_back(arena_, {key.iri, key.term->is_reverse});
  if (key.term->is_reverse) {
    add_reverse(node, key.iri, *values, member);
    return warn_of_second_frame(member, *node.reverse->find(key.iri));
  }
  if (!draft.source.is_lazy()) node.properties.reserve(arena_, draft.source.members().size());
  add_values(node.properties, key.iri, *values, arena_);
  if (mode_ == Mode::frame) warn_of_second_frame(member, *node.properties.find(key.iri));
}

// Steps 13.4.13.4 and 13.13
void Expander::add_reverse(Node& node, const HashedText& iri, Elements values,
                           const json::Member& member) {
  change_each(values, 0, arena_, [member](Element* item) {
    if (!item->as<Node>()) {
      refuse(ErrorCode::invalid_reverse_property_value, member,
             "the values of a reverse property must be nodes, not literals or lists");
    }
    return item;
  });
  add_values(made_on_demand(node.reverse, arena_), iri, values, arena_);
}

}  // namespace rjl::jsonld
