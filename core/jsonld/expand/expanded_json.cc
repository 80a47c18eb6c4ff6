#include "core/jsonld/expand/expanded_json.h"

#include "core/base/stack_guard.h"

namespace rjl::jsonld {
namespace {

class Members {
 public:
  Members(size_t capacity, Arena& arena) : arena_(arena) { members_.reserve(arena, capacity); }

  void add(const HashedText& key, const json::Value& value) {
    members_.push_back(arena_, {key, {}, value});
  }
  void add(Keyword keyword, const json::Value& value) { add(name_of(keyword), value); }
  void add(Keyword keyword, OptionalText text) {
    if (text) add(keyword, json::Value::string(*text));
  }
  void add(const Properties& properties) {
    for (const auto& [iri, values] : properties) add(iri, to_json(values, arena_));
  }

  json::Value object() const { return json::Value::object(members_.span()); }

 private:
  Arena& arena_;
  ArenaVector<json::Member> members_;
};

json::Value literal_to_json(const Literal& literal, Arena& arena) {
  Members members(2, arena);
  members.add(Keyword::value, literal.value);
  members.add(Keyword::type, literal.type);
  members.add(Keyword::language, literal.language);
  if (literal.direction != Direction::none)
    members.add(Keyword::direction, name_of(literal.direction));
  members.add(Keyword::index, literal.index);
  return members.object();
}

json::Value node_to_json(const Node& node, Arena& arena) {
  Members members(node.properties.size() + 2, arena);
  if (node.has_null_id()) {
    members.add(Keyword::id, json::Value::null());
  } else {
    members.add(Keyword::id, node.id);
  }
  if (node.types) {
    ArenaVector<json::Value> types;
    for (const std::string_view type : *node.types)
      types.push_back(arena, json::Value::string(type));
    members.add(Keyword::type, json::Value::array(types.span()));
  }
  members.add(Keyword::index, node.index);
  members.add(node.properties);
  if (node.reverse) {
    Members reverse(node.reverse->size(), arena);
    reverse.add(*node.reverse);
    members.add(Keyword::reverse, reverse.object());
  }
  if (node.included) members.add(Keyword::included, to_json(*node.included, arena));
  if (node.graph) members.add(Keyword::graph, to_json(*node.graph, arena));
  if (!node.more_properties) return members.object();
  return json::Value::lazy(make_series<json::Member>(arena, [&node, &arena,
                                                             held = members.object()](auto visit) {
    return held.all_members(visit) && node.more_properties->all_of([&](const Property& property) {
      const Arena::Scope scope(arena);
      return visit({property.key, {}, to_json(property.value, arena)});
    });
  }));
}

}  // namespace

json::Value to_json(const Element& element, Arena& arena) {
  if (const auto* literal = element.as<Literal>()) return literal_to_json(*literal, arena);
  ensure_stack_room(element.position);
  if (const auto* node = element.as<Node>()) return node_to_json(*node, arena);
  const auto* list = element.as<List>();
  if (!list) return json::Value::null();
  Members members(1, arena);
  members.add(Keyword::list, to_json(list->items, arena));
  members.add(Keyword::index, list->index);
  return members.object();
}

json::Value to_json(const Elements& elements, Arena& arena) {
  return array_of(elements, arena,
                  [&arena](const Element& element) { return to_json(element, arena); });
}

}  // namespace rjl::jsonld
