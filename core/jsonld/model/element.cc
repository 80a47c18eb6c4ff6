#include "core/jsonld/model/element.h"

#include "core/base/error.h"
#include "core/parallel/ordered_map.h"

namespace rjl::jsonld {
namespace {

/// Each function makes a shallow copy into a deep one. It returns false if a part is lazy.
class Deepener {
 public:
  explicit Deepener(Arena& arena) : arena_(arena) {}

  bool deepen(Element*& element) {
    switch (element->kind) {
      case Element::Kind::node: return deepen_as<Node>(element);
      case Element::Kind::literal: return deepen_as<Literal>(element);
      case Element::Kind::list: return deepen_as<List>(element);
      default: return false;
    }
  }

 private:
  template <class T>
  bool deepen_as(Element*& element) {
    T& copy = arena_.make<T>(*element->as<T>());
    element = &copy;
    return deepen(copy.index) && deepen(copy);
  }

  template <class T>
  bool deepen_optional(T*& part) {
    return !part || deepen(*(part = &arena_.make<T>(*part)));
  }

  template <class T>
  bool deepen(ArenaVector<T>& items) {
    const ArenaVector<T> original = std::exchange(items, {});
    items.reserve(arena_, original.size());
    items.append(arena_, original.span());
    return std::ranges::all_of(items, [this](T& item) { return deepen(item); });
  }

  bool deepen(std::string_view& text) {
    text = arena_.copy(text);
    return true;
  }

  bool deepen(OptionalText& text) {
    if (text) text = arena_.copy(*text);
    return true;
  }

  bool deepen(Literal& literal) {
    if (literal.value.is_lazy()) return false;
    literal.value = json::deep_copy(literal.value, arena_);
    return deepen(literal.type) && deepen(literal.language);
  }

  bool deepen(List& list) {
    ensure_stack_room(list.position);
    return deepen(list.items);
  }

  bool deepen(Properties& properties) {
    const Properties original = std::exchange(properties, {});
    properties.reserve(arena_, original.size());
    return std::ranges::all_of(original, [&](const Property& property) {
      const HashedText key = property.key.moved_to(arena_.copy(property.key.text()));
      return deepen(properties.add(arena_, key, property.value));
    });
  }

  bool deepen(Node& node) {
    ensure_stack_room(node.position);
    return !node.more_properties && deepen(node.id) && (!node.types || deepen(*node.types)) &&
           deepen(node.properties) && deepen_optional(node.reverse) &&
           deepen_optional(node.graph) && deepen_optional(node.included);
  }

  Arena& arena_;
};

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

Elements make_top_level(size_t count, Budget& budget, Arena& arena,
                        const std::function<Element*(size_t)>& make) {
  const size_t chunk_size = budget.nodes_in_chunk();
  if (count <= chunk_size) return make_each(count, budget, arena, make);
  const auto walk = [count, chunk_size, &budget, &arena, make](ElementVisitor visit) {
    parallel::ChunkAssigner* const chunks = visit.chunks();
    for (size_t first = 0; first < count; first += chunk_size) {
      if (chunks && !chunks->claim_next()) continue;
      for (size_t i = first; i < std::min(first + chunk_size, count); ++i) {
        const Arena::Scope scope(arena);
        budget.renew();
        if (!visit(make(i))) return false;
      }
    }
    if (chunks) chunks->leave_array();
    return true;
  };
  return single(*make_lazy(arena, walk), arena);
}

Element* held_copy(Element& element, Arena& arena) {
  Element* copy = &element;
  return Deepener(arena).deepen(copy) ? copy : nullptr;
}

void hold_property(Node& node, const HashedText& iri, Arena& arena) {
  const Series<Property>& all = *node.more_properties;
  if (all.all_of([&](const Property& property) { return property.key != iri; })) return;
  node.properties.add(arena, iri,
                      single(*make_lazy(arena,
                                        [&all, iri](ElementVisitor visit) {
                                          return all.all_of([&](const Property& property) {
                                            return property.key != iri ||
                                                   all_of(property.value, visit);
                                          });
                                        }),
                             arena));
  node.more_properties = &make_series<Property>(arena, [&all, iri](auto visit) {
    return all.all_of(
        [&](const Property& property) { return property.key == iri || visit(property); });
  });
}

Elements without_element(const Elements& elements, size_t number, Arena& arena) {
  const auto all_others = [elements, number](ElementVisitor visit) {
    size_t next = 0;
    return all_of(elements, [&](Element* element) { return next++ == number || visit(element); });
  };
  if (!is_held(elements)) return single(*make_lazy(arena, all_others), arena);
  Elements others;
  all_others([&](Element* element) { return others.push_back(arena, element) != nullptr; });
  return others;
}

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
