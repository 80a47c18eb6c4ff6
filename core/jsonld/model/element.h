#pragma once

#include <optional>

#include "core/base/text_map.h"
#include "core/json/value.h"
#include "core/jsonld/model/keyword.h"

// JSON-LD in expanded form. Everything lies in an arena or in the source.
namespace rjl::jsonld {

struct Pattern;

struct Element {
  enum class Kind : uint8_t {
    node,
    literal,
    list,
    /// What framing puts where a property is missing.
    null,
    /// Stands for any number of the others.
    waiting,
  };

  Kind kind;
  Position position;
  OptionalText index;

  Element(Kind kind, Position position) : kind(kind), position(position) {}

  /// Null if the element is of another kind.
  template <class T>
  const T* as() const {
    return kind == T::kKind ? static_cast<const T*>(this) : nullptr;
  }
  template <class T>
  T* as() {
    return kind == T::kKind ? static_cast<T*>(this) : nullptr;
  }
};

/// May hold Waiting elements, so visit it with all_of() or for_each().
using Elements = ArenaVector<Element*>;
using Properties = TextMap<Elements>;
using Types = ArenaVector<std::string_view>;

inline constexpr std::string_view kJsonType = "@json";

/// A value object.
struct Literal : Element {
  static constexpr Kind kKind = Kind::literal;

  json::Value value;
  OptionalText type;
  OptionalText language;
  Direction direction = Direction::none;

  explicit Literal(const json::Value& value) : Element(kKind, value.position()), value(value) {}

  bool is_json() const { return *type == kJsonType; }
};

struct List : Element {
  static constexpr Kind kKind = Kind::list;

  Elements items;

  explicit List(Elements items = {}, Position position = {})
      : Element(kKind, position), items(items) {}
};

/// Elements that are too many to hold. There may turn out to be none.
struct Waiting : Element {
  static constexpr Kind kKind = Kind::waiting;

  const Series<Element*>& elements;

  explicit Waiting(const Series<Element*>& elements) : Element(kKind, {}), elements(elements) {}
};

struct Node : Element {
  static constexpr Kind kKind = Kind::node;

  /// An IRI or `_:label`. One that has the form of a keyword stands for null.
  OptionalText id;
  std::optional<Types> types;
  Properties properties;
  Properties* reverse = nullptr;
  Elements* graph = nullptr;
  Elements* included = nullptr;
  /// In a frame only.
  Pattern* pattern = nullptr;

  explicit Node(OptionalText id = {}, Position position = {}) : Element(kKind, position), id(id) {}

  bool has_null_id() const {
    return has_keyword_form(*id) && keyword_named(*id) == Keyword::absent;
  }
  /// Whether it has more than @id, @index and @graph.
  bool has_description() const { return types || !properties.empty() || reverse || included; }
  bool has_content() const { return graph || has_description(); }
  bool is_graph_object() const { return graph && !has_description(); }
  bool is_only_graph() const { return is_graph_object() && !id && !index && !pattern; }
};

inline void add_values(Properties& properties, const HashedText& iri, const Elements& values,
                       Arena& arena) {
  if (Elements* held = properties.find(iri)) {
    held->append(arena, values.span());
  } else {
    properties.add(arena, iri, values);
  }
}

inline Properties in_order(const Properties& properties, Arena& arena) {
  Properties sorted;
  sorted.reserve(arena, properties.size());
  for (const auto& [iri, values] : properties) sorted.add(arena, iri, values);
  sorted.sort_by_key(arena);
  return sorted;
}

inline Elements single(Element& element, Arena& arena) {
  Elements elements;
  elements.push_back(arena, &element);
  return elements;
}

/// What `slot` points to, made on first use.
template <class T>
T& made_on_demand(T*& slot, Arena& arena) {
  if (!slot) slot = &arena.make<T>();
  return *slot;
}

/// Visits the elements, those that wait too, until `visit` returns false. Says whether it never
/// did.
template <class Visit>
bool all_of(const Elements& elements, const Visit& visit) {
  for (Element* element : elements) {
    const Waiting* waiting = element->as<Waiting>();
    if (!(waiting ? waiting->elements.all_of(visit) : visit(element))) return false;
  }
  return true;
}

template <class Visit>
void for_each(const Elements& elements, Visit visit) {
  all_of(elements, never_stopping(visit));
}

inline bool is_held(const Elements& elements) {
  return std::ranges::none_of(elements,
                              [](const Element* element) { return element->as<Waiting>(); });
}

inline size_t count_up_to(size_t most, const Elements& elements) {
  size_t count = 0;
  all_of(elements, [&](const Element*) { return ++count < most; });
  return count;
}

using ElementVisitor = Series<Element*>::Visitor;

/// `walk` takes an ElementVisitor, as Series::all_of does.
template <class Walk>
Element* make_waiting(Arena& arena, Walk walk) {
  return &arena.make<Waiting>(make_series<Element*>(arena, std::move(walk)));
}

/// An array of what `convert` makes of each element, in `arena`. It waits if any element does.
template <class Convert>
json::Value array_of(const Elements& elements, Arena& arena, Convert convert) {
  if (is_held(elements)) {
    auto* const items = arena.allocate_array<json::Value>(elements.size());
    for (size_t i = 0; i < elements.size(); ++i) new (items + i) json::Value(convert(*elements[i]));
    return json::Value::array({items, elements.size()});
  }
  return json::Value::waiting(
      make_series<json::Value>(arena, [elements, &arena, convert](auto visit) {
        return all_of(elements, [&](const Element* element) {
          const Arena::Scope scope(arena);
          return visit(convert(*element));
        });
      }));
}

}  // namespace rjl::jsonld
