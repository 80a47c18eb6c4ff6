// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, steps 12.7 and 12.8
#include "core/jsonld/compact/compactor.h"
#include "core/jsonld/model/refusal.h"

namespace rjl::jsonld {
namespace {

using json::Value;

bool is_map(const TermDefinition& term) {
  return term.containers.has_any({Keyword::language, Keyword::index, Keyword::id, Keyword::type}) &&
         !term.has_container(Keyword::graph);
}

}  // namespace

void Compactor::add_property(IriCompactor& iris, const HashedText& iri, const Elements& values,
                             json::ObjectBuilder& result) {
  if (values.empty()) {  // 12.7
    const Scope scope{&iris, iris.compact_property(iri, {})};
    holder_for(scope, result).add(scope.property.text, Value::array(), true);
  }
  for (const Element* item : values) {
    Purpose purpose{.value = item, .has_other_values = values.size() > 1};
    Scope scope{&iris, iris.compact_property(iri, purpose)};
    if (scope.term().has_container(Keyword::list) &&
        holder_for(scope, result).has(scope.property.text)) {
      if (options_.is_1_0()) {
        refuse(ErrorCode::compaction_to_list_of_lists, Value::string(iri.text(), item->position),
               "a term with a list container can hold only one list");
      }
      purpose.follows_a_list = true;
      scope.property = iris.compact_property(iri, purpose);
    }
    add_item(scope, *item, holder_for(scope, result));
  }
}

// 12.8.2
json::ObjectBuilder& Compactor::holder_for(const Scope& scope, json::ObjectBuilder& result) {
  const OptionalText nest = scope.term().nest;
  if (!nest) return result;
  if (*nest != "@nest" && scope.iris->context().definition_of(*nest).keyword != Keyword::nest) {
    refuse(ErrorCode::invalid_nest_value, Value::string(*nest),
           "the @nest of a term must be @nest or an alias of it");
  }
  return result.nested(*nest);
}

void Compactor::add_item(const Scope& scope, const Element& item, json::ObjectBuilder& holder) {
  const TermDefinition& term = scope.term();
  const HashedText& key = scope.property.text;
  const auto* node = item.as<Node>();
  if (item.kind == Element::Kind::null) {  // frame(), step 20
    holder.set(key, needs_array(term) ? Value::array() : Value::null());
  } else if (term.type_keyword == Keyword::json ||
             (item.as<List>() && term.has_container(Keyword::list))) {
    holder.set(key, compact_element(scope, item));
  } else if (is_map(term)) {
    add_to_map(scope, item, holder.nested(key));
  } else if (node && node->is_graph_object()) {
    add_graph_object(scope, *node, holder);
  } else {
    holder.add(key, compact_element(scope, item), needs_array(term));
  }
}

// 12.8.8
void Compactor::add_graph_object(const Scope& scope, const Node& graph,
                                 json::ObjectBuilder& holder) {
  const TermDefinition& term = scope.term();
  const HashedText& key = scope.property.text;
  IriCompactor& iris = *scope.iris;
  const bool as_array = needs_array(term);
  const bool is_implied =
      term.has_container(Keyword::graph) && (!graph.id || term.has_container(Keyword::id));
  const Value nodes = compact_items(scope, *graph.graph);
  if (is_implied && term.containers.has_any({Keyword::id, Keyword::index})) {
    const OptionalText id = graph.id ? iris.compact_id(*graph.id) : OptionalText();
    const OptionalText map_key = term.has_container(Keyword::id) ? id : graph.index;
    return holder.nested(key).add(map_key ? *map_key : iris.alias(Keyword::none).text, nodes,
                                  as_array);
  }
  if (is_implied && nodes.items().size() <= 1) return holder.add(key, nodes, as_array);
  json::ObjectBuilder wrapper(arena_, 2);
  if (is_implied) {
    wrapper.set(iris.alias(Keyword::included).text, nodes);
  } else {
    if (graph.id)
      wrapper.set(iris.alias(Keyword::id).text, Value::string(iris.compact_id(*graph.id)));
    if (graph.index) wrapper.set(iris.alias(Keyword::index).text, Value::string(*graph.index));
    wrapper.add(iris.alias(Keyword::graph).text, nodes, as_array);
  }
  holder.add(key, wrapper.build(), as_array);
}

// 12.8.9
void Compactor::add_to_map(const Scope& scope, const Element& item, json::ObjectBuilder& map) {
  Value compacted = compact_element(scope, item);
  const OptionalText key = take_map_key(scope, item, compacted);
  map.add(key ? *key : scope.iris->alias(Keyword::none).text, compacted, needs_array(scope.term()));
}

// 12.8.9.4 to 12.8.9.8
OptionalText Compactor::take_map_key(const Scope& scope, const Element& item, Value& compacted) {
  const TermDefinition& term = scope.term();
  IriCompactor& iris = *scope.iris;
  if (const auto* literal = item.as<Literal>(); literal && term.has_container(Keyword::language)) {
    compacted = literal->value;
    return literal->language;
  }
  if (term.has_container(Keyword::index) && !term.index) return item.index;
  if (term.index) {
    const OptionalText iri = iris.context().expand_name(*term.index, {}, arena_).text;
    return take_first_string(
        compacted, compacted.find(*term.index) || !iri ? *term.index : iris.compact_name(*iri));
  }
  const std::string_view id_key = iris.alias(Keyword::id).text.text();
  if (term.has_container(Keyword::id)) return take_first_string(compacted, id_key);
  const OptionalText type = take_first_string(compacted, iris.alias(Keyword::type).text.text());
  if (compacted.members().size() == 1 && compacted.find(id_key))
    compacted = compact_element(scope, Node(item.as<Node>()->id));
  return type;
}

/// Removes the first value of a key, if it is a string, and gives it.
OptionalText Compactor::take_first_string(Value& object, std::string_view key) {
  const Value* held = object.find(key);
  if (!held || held->items().empty() || !held->items()[0].is_string()) return {};
  const auto values = held->items();
  json::ObjectBuilder rest(arena_, object.members().size());
  for (const json::Member& member : object.members()) {
    if (member.name() != key) {
      rest.set(member.key, member.value);
    } else if (values.size() > 1) {
      rest.add(member.key, Value::array(values.subspan(1)), false);
    }
  }
  object = rest.build();
  return values[0].text();
}

}  // namespace rjl::jsonld
