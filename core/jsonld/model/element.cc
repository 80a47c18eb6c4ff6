#include "core/jsonld/model/element.h"

#include "core/base/stack_guard.h"

namespace rjl::jsonld {
namespace {

/// Each function makes a shallow copy into a deep one. It returns false if a part waits.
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

}  // namespace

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

}  // namespace rjl::jsonld
