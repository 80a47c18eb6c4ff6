// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm
#include "core/jsonld/compact/compactor.h"

#include "core/base/stack_guard.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {
namespace {

using json::Value;

bool is_reference(const Node& node) { return node.id && !node.has_content(); }

/// Whether the element's @index need not be written within it.
bool index_is_implied(const Element& element, const TermDefinition& term) {
  return !element.index || (term.has_container(Keyword::index) && !term.index);
}

}  // namespace

Compactor::Compactor(ContextProcessor& contexts, const Context& context, OptionalText document_base,
                     Arena& arena)
    : contexts_(contexts),
      options_(contexts.environment().options),
      document_base_(document_base),
      arena_(arena),
      outermost_(compactor_for(context)) {}

IriCompactor& Compactor::compactor_for(const Context& context) {
  return by_context_.try_emplace(&context, context, document_base_, arena_).first->second;
}

IriCompactor& Compactor::apply(IriCompactor& parent, LocalContext scoped, ContextFlags flags) {
  return compactor_for(contexts_.apply(parent.context(), scoped, flags, {}));
}

Value Compactor::compact(const Element& element) {
  contexts_.end_record();
  return compact_element({&outermost_, {}}, element);
}

// 5, 6
Compactor::Scope Compactor::enter(const Scope& scope, const Element& element) {
  IriCompactor* iris = scope.iris;
  const auto* node = element.as<Node>();
  if (iris->context().previous() && !element.as<Literal>() &&
      !(node && is_reference(*node) && !node->index)) {
    iris = &compactor_for(*iris->context().previous());
  }
  if (!scope.term().scoped) return {iris, scope.property};
  iris = &apply(*iris, scope.term().scoped, kPropertyScoped);
  const TermDefinition* redefined = iris->context().find(scope.property.text);
  return {iris, {scope.property.text, redefined ? redefined : &kNoDefinition}};
}

// 11
IriCompactor& Compactor::apply_type_scopes(IriCompactor& iris, const Node& node) {
  if (!node.types || !iris.context().has_scoped_contexts()) return iris;
  Types names;
  for (const std::string_view type : *node.types) names.push_back(arena_, iris.compact_name(type));
  std::sort(names.begin(), names.end());
  IriCompactor* result = &iris;
  for (const std::string_view name : names) {
    if (const LocalContext scoped = iris.context().definition_of(name).scoped)
      result = &apply(*result, scoped, kTypeScoped);
  }
  return *result;
}

Value Compactor::compact_element(const Scope& scope, const Element& element) {
  if (const auto* literal = element.as<Literal>())
    return compact_literal(enter(scope, element), *literal);
  ensure_stack_room(element.position);
  if (const auto* node = element.as<Node>()) return compact_node(enter(scope, element), *node);
  return element.as<List>() ? compact_list(scope, *element.as<List>()) : Value::null();
}

// 3
Value Compactor::compact_items(const Scope& scope, const Elements& items) {
  return array_of(items, arena_,
                  [this, scope](const Element& item) { return compact_element(scope, item); });
}

// https://www.w3.org/TR/json-ld11-api/#value-compaction
Value Compactor::compact_literal(const Scope& scope, const Literal& literal) {
  const TermDefinition& term = scope.term();
  IriCompactor& iris = *scope.iris;
  const auto has_implied_tags = [&] {
    const OptionalText language = iris.context().language_for(term);
    return static_cast<bool>(language) == static_cast<bool>(literal.language) &&
           equal_ignoring_case(*language, *literal.language) &&
           iris.context().direction_for(term) == literal.direction;
  };
  const bool is_coerced =
      term.type && (literal.value.is_string() ||
                    !KeywordSet{Keyword::id, Keyword::vocab}.has(term.type_keyword));
  const bool stands_alone = literal.type
                                ? literal.type == term.type
                                : !is_coerced && (!literal.value.is_string() || has_implied_tags());
  if (stands_alone && index_is_implied(literal, term)) return literal.value;

  json::ObjectBuilder result(arena_, 2);
  const auto set = [&](Keyword keyword, std::string_view text) {
    result.set(iris.alias(keyword).text, Value::string(text));
  };
  result.set(iris.alias(Keyword::value).text, literal.value);
  if (literal.type)
    set(Keyword::type, literal.is_json() ? iris.alias(Keyword::json).text.text()
                                         : iris.compact_name(*literal.type));
  if (literal.language) set(Keyword::language, *literal.language);
  if (literal.direction != Direction::none) set(Keyword::direction, name_of(literal.direction));
  add_index(scope, literal, result);
  return result.build();
}

// 8, 12.8.7
Value Compactor::compact_list(const Scope& scope, const List& list) {
  const Value items = compact_items(scope, list.items);
  if (scope.term().has_container(Keyword::list) && !list.index) return items;
  json::ObjectBuilder result(arena_, 1);
  result.set(scope.iris->alias(Keyword::list).text, items);
  if (list.index) result.set(scope.iris->alias(Keyword::index).text, Value::string(*list.index));
  return result.build();
}

// 7, 9 to 12
Value Compactor::compact_node(const Scope& scope, const Node& node) {
  if (is_reference(node) && index_is_implied(node, scope.term())) {
    if (scope.term().type_keyword == Keyword::id)
      return Value::string(scope.iris->compact_id(*node.id));
    if (scope.term().type_keyword == Keyword::vocab)
      return Value::string(scope.iris->compact_name(*node.id));
  }
  IriCompactor& iris = apply_type_scopes(*scope.iris, node);
  json::ObjectBuilder result(arena_, node.properties.size() + (node.types ? 2 : 1));
  if (node.id)
    result.set(iris.alias(Keyword::id).text,
               node.has_null_id() ? Value::null() : Value::string(iris.compact_id(*node.id)));
  if (node.types) add_types(*scope.iris, iris.alias(Keyword::type), *node.types, result);
  add_index({&iris, scope.property}, node, result);
  const size_t keywords = result.size();
  for (const auto& [iri, values] :
       options_.ordered ? in_order(node.properties, arena_) : node.properties)
    add_property(iris, iri, values, result);
  if (sorts_keys_) result.sort_after(keywords);
  if (node.reverse) add_reverse(iris, *node.reverse, result);
  if (node.included) add_property(iris, name_of(Keyword::included), *node.included, result);
  if (node.graph)
    result.set(iris.alias(Keyword::graph).text, compact_items({&iris, {}}, *node.graph));
  return result.build();
}

// 12.2
void Compactor::add_types(IriCompactor& type_scope, const Name& alias, const Types& types,
                          json::ObjectBuilder& result) {
  const bool as_array = !options_.is_1_0() && needs_array(*alias.term);
  if (types.empty()) result.set(alias.text, Value::array());
  for (const std::string_view type : types)
    result.add(alias.text, Value::string(type_scope.compact_name(type)), as_array);
}

// 12.5, 12.6
void Compactor::add_index(const Scope& scope, const Element& element, json::ObjectBuilder& result) {
  if (!index_is_implied(element, scope.term()))
    result.set(scope.iris->alias(Keyword::index).text, Value::string(*element.index));
}

// 12.3
void Compactor::add_reverse(IriCompactor& iris, const Properties& reverse,
                            json::ObjectBuilder& result) {
  // An @reverse map is an object of its own, so a type-scoped context does not reach into it.
  IriCompactor& within =
      iris.context().previous() ? compactor_for(*iris.context().previous()) : iris;
  const auto place = [&](const HashedText& iri,
                         const Element* item) -> std::pair<Scope, json::ObjectBuilder&> {
    const Purpose purpose{.value = item, .is_reverse = true};
    const Name name = iris.compact_property(iri, purpose);
    if (name.term->is_reverse) return {{&iris, name}, result};
    return {{&within, within.compact_property(iri, purpose)},
            result.nested(iris.alias(Keyword::reverse).text)};
  };
  for (const auto& [iri, values] : reverse) {
    if (values.empty()) {
      const auto [scope, holder] = place(iri, nullptr);
      holder.add(scope.property.text, Value::array(), true);
    }
    for (const Element* item : values) {
      const auto [scope, holder] = place(iri, item);
      add_item(scope, *item, holder);
    }
  }
}

}  // namespace rjl::jsonld
