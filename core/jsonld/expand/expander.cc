// https://www.w3.org/TR/json-ld11-api/#expansion-algorithm
#include "core/jsonld/expand/expander.h"

#include "core/base/stack_guard.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {

Expander::Scope Expander::Scope::in(const Context& other) const {
  Scope scope = *this;
  scope.context = &other;
  if (&other != context && role == Role::property) scope.term = &other.definition_of(property);
  return scope;
}

Expander::Expander(ContextProcessor& contexts, Arena& arena, Mode mode)
    : contexts_(contexts),
      options_(contexts.environment().options),
      reporter_(contexts.environment().reporter),
      base_(contexts.origin().base),
      arena_(arena),
      mode_(mode) {}

Elements Expander::expand_top_level(const Context& context, const json::Value& element) {
  Elements nodes;
  expand({&context, Role::top_level}, element, nodes);
  return nodes;
}

Elements Expander::expand_document(const Context& context, const json::Value& document) {
  const Elements nodes = expand_top_level(context, document);
  const Node* only = document.is_object() && nodes.size() == 1 ? nodes[0]->as<Node>() : nullptr;
  return only && only->is_only_graph() ? *only->graph : nodes;
}

const Context& Expander::context_within(const Context& context, const json::Value& object) {
  Draft draft(object);
  return enter_object({&context, Role::top_level}, draft);
}

Expander::Outcome Expander::expand(const Scope& scope, const json::Value& element, Elements& out) {
  if (element.is_object()) return expand_object(scope, element, out);
  if (element.is_array()) return expand_array(scope, element, out);
  return element.is_null() ? Outcome::nothing : expand_scalar(scope, element, out);
}

// 4
Expander::Outcome Expander::expand_scalar(const Scope& scope, const json::Value& scalar,
                                          Elements& out) {
  if (scope.role == Role::top_level) {
    warn_of_free_floating(scalar);
    return Outcome::nothing;
  }
  const Context* context = scope.context;
  const TermDefinition* term = scope.term;
  if (term->scoped) {
    context = &contexts_.apply(*context, term->scoped, kPropertyScoped, scalar.position());
    term = &context->definition_of(scope.property);
  }
  Element* const value = expand_value(*context, *term, scalar);
  if (!value) return Outcome::nothing;
  out.push_back(arena_, value);
  return Outcome::single;
}

// https://www.w3.org/TR/json-ld11-api/#value-expansion
Element* Expander::expand_value(const Context& context, const TermDefinition& term,
                                const json::Value& scalar) {
  if (scalar.is_string() && term.type_keyword == Keyword::id) {
    return &arena_.make<Node>(expand_id(context, scalar), scalar.position());
  }
  if (scalar.is_string() && term.type_keyword == Keyword::vocab) {
    const OptionalText id = expand_type(context, scalar);
    return id ? &arena_.make<Node>(id, scalar.position()) : nullptr;
  }
  auto& literal = arena_.make<Literal>(scalar);
  if (term.type && !KeywordSet{Keyword::id, Keyword::vocab, Keyword::none}.has(term.type_keyword)) {
    literal.type = term.type;
  } else if (scalar.is_string()) {
    literal.language = context.language_for(term);
    literal.direction = context.direction_for(term);
  }
  return &literal;
}

std::string_view Expander::expand_id(const Context& context, const json::Value& id) {
  if (const OptionalText iri = context.expand_id(id.text(), base_, arena_).text) return *iri;
  reporter_.warn(Loss::reserved_word, id.text(), id.position());
  return id.text();
}

OptionalText Expander::expand_type(const Context& context, const json::Value& type) {
  const OptionalText iri = context.expand_name(type.text(), base_, arena_).text;
  if (!iri && has_keyword_form(type.text()))
    reporter_.warn(Loss::reserved_word, type.text(), type.position());
  return iri;
}

// 5
Expander::Outcome Expander::expand_array(const Scope& scope, const json::Value& array,
                                         Elements& out) {
  const bool makes_lists = scope.is_in_list || scope.term->has_container(Keyword::list);
  if (out.empty()) out.reserve(arena_, array.items().size());
  for (const json::Value& item : array.items()) {
    if (item.is_array()) ensure_stack_room(item.position());
    const size_t first = out.size();
    if (expand(scope, item, out) != Outcome::array || !makes_lists) continue;
    Elements items;
    items.append(arena_, out.span().subspan(first));
    out.truncate(first);
    out.push_back(arena_, &make_list(items, item));
  }
  return Outcome::array;
}

List& Expander::make_list(const Elements& items, const json::Value& source) {
  const auto is_list = [](const Element* item) { return item->kind == Element::Kind::list; };
  if (options_.is_1_0() && std::any_of(items.begin(), items.end(), is_list)) {
    refuse(ErrorCode::list_of_lists, source, kNeedsVersion11);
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

std::span<const json::Member> Expander::members_of(const json::Value& object) {
  return options_.ordered ? json::sorted_members(object, arena_) : object.members();
}

// 6 to 20
Expander::Outcome Expander::expand_object(const Scope& scope, const json::Value& object,
                                          Elements& out) {
  Draft draft(object);
  expand_entries(scope.in(enter_object(scope, draft)), object, draft);
  return finish(scope, draft, out);
}

// 7 to 11
const Context& Expander::enter_object(const Scope& scope, Draft& draft) {
  const json::Value& object = draft.source;
  const Context* context = scope.context;
  if (context->previous() && !scope.is_from_map && !keeps_type_scope(*context, object))
    context = context->previous();
  if (scope.term->scoped)
    context = &contexts_.apply(*context, scope.term->scoped, kPropertyScoped, object.position());
  if (const json::Value* local = object.find("@context"))
    context = &contexts_.apply(*context, {local}, {}, local->position());
  draft.type_context = context;
  return context->has_scoped_contexts() ? apply_type_scopes(*context, object) : *context;
}

// 7
bool Expander::keeps_type_scope(const Context& context, const json::Value& object) {
  const auto members = object.members();
  return std::any_of(members.begin(), members.end(), [&](const json::Member& member) {
    const Keyword keyword = context.resolve_key(member.key, arena_).keyword;
    return keyword == Keyword::value || (keyword == Keyword::id && members.size() == 1);
  });
}

// 11
const Context& Expander::apply_type_scopes(const Context& context, const json::Value& object) {
  struct TypeScope {
    std::pair<std::string_view, std::string_view> key_and_type;
    const TermDefinition* term;
    Position position;
  };
  ArenaVector<TypeScope> scopes;
  for (const json::Member& member : object.members()) {
    if (context.resolve_key(member.key, arena_).keyword != Keyword::type) continue;
    for (const json::Value& type : member.value.items()) {
      const TermDefinition& term =
          type.is_string() ? context.definition_of(type.text()) : kNoDefinition;
      if (term.scoped)
        scopes.push_back(arena_, {{member.name(), type.text()}, &term, type.position()});
    }
  }
  std::sort(scopes.begin(), scopes.end(),
            [](const TypeScope& a, const TypeScope& b) { return a.key_and_type < b.key_and_type; });
  const Context* result = &context;
  for (const TypeScope& scope : scopes)
    result = &contexts_.apply(*result, scope.term->scoped, kTypeScoped, scope.position);
  return *result;
}

// 13
void Expander::expand_entries(const Scope& scope, const json::Value& object, Draft& draft) {
  ensure_stack_room(object.position());
  for (const json::Member& member : members_of(object)) {
    const Key& key = scope.context->resolve_key(member.key, arena_);
    switch (key.meaning) {
      case Key::Meaning::property: expand_property(*scope.context, member, key, draft); break;
      case Key::Meaning::keyword: expand_keyword(scope, member, key.keyword, draft); break;
      case Key::Meaning::undefined:
        reporter_.warn(Loss::undefined_key, member.name(), member.position);
        break;
      case Key::Meaning::reserved:
        reporter_.warn(Loss::reserved_word, member.name(), member.position);
        break;
      case Key::Meaning::mapped_to_null: break;
    }
  }
}

// 13.5 to 13.14
void Expander::expand_property(const Context& context, const json::Member& member, const Key& key,
                               Draft& draft) {
  const TermDefinition& term = *key.term;
  const Scope scope{&context, Role::property, member.key, &term};
  Elements values;
  Outcome outcome = Outcome::array;
  if (term.type_keyword == Keyword::json && !(mode_ == Mode::frame && member.value.is_object())) {
    auto& literal = arena_.make<Literal>(member.value);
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
  if (outcome == Outcome::nothing) return;

  if (term.has_container(Keyword::list) && !(outcome == Outcome::single && values[0]->as<List>())) {
    values = single(make_list(values, member.value), arena_);
  }
  if (term.has_container(Keyword::graph) &&
      !term.containers.has_any({Keyword::id, Keyword::index})) {
    for (Element*& item : values) item = &make_graph(*item);
  }
  Node& node = node_of(draft);
  if (term.is_reverse) return add_reverse(node, key.iri, values, member);
  node.properties.reserve(arena_, draft.source.members().size());
  add_values(node.properties, key.iri, values, arena_);
}

// 13.4.13.4, 13.13
void Expander::add_reverse(Node& node, const HashedText& iri, const Elements& values,
                           const json::Member& member) {
  if (!std::all_of(values.begin(), values.end(),
                   [](const Element* item) { return item->as<Node>(); })) {
    refuse(ErrorCode::invalid_reverse_property_value, member,
           "the values of a reverse property must be nodes, not literals or lists");
  }
  add_values(made_on_demand(node.reverse, arena_), iri, values, arena_);
}

}  // namespace rjl::jsonld
