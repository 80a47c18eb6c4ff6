#pragma once

#include <functional>
#include <optional>

#include "core/base/text_map.h"
#include "core/json/value.h"
#include "core/jsonld/model/keyword.h"
#include "core/options/options.h"

// JSON-LD in expanded form, as typed *elements*. Elements own nothing: they point into an arena or
// into the source text.
//
// Like JSON values (see json::Value), elements are either *held* in memory or *lazy*. A Series
// makes lazy elements anew on every visit.
namespace rjl::jsonld {

struct Pattern;

struct Element {
  enum class Kind : uint8_t {
    node,
    literal,
    list,
    /// What framing puts where a property is missing.
    null,
    /// A placeholder for any number of elements of the other kinds; see Lazy.
    lazy,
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

/// May hold Lazy elements, so visit it with all_of() or for_each().
using Elements = ArenaVector<Element*>;
using Properties = TextMap<Elements>;
using Property = Properties::Entry;
using Types = ArenaVector<std::string_view>;

/// How many properties to reserve room for, where their number is not known.
inline constexpr size_t kUsualPropertyCount = 16;

inline constexpr std::string_view kJsonType = "@json";

/// What elements were made from.
enum class Provenance {
  /// JSON-LD, in which 3 and "3" typed xsd:integer are different values.
  document,
  /// RDF, in which they are the same. What is written must read back as the same statements.
  statements,
};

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

/// A placeholder for a run of elements that are made only when they are visited. The run may turn
/// out to be empty.
struct Lazy : Element {
  static constexpr Kind kKind = Kind::lazy;

  const Series<Element*>& elements;

  explicit Lazy(const Series<Element*>& elements) : Element(kKind, {}), elements(elements) {}
};

struct Node : Element {
  static constexpr Kind kKind = Kind::node;

  /// An IRI or `_:label`. One that has the form of a keyword stands for null.
  OptionalText id;
  std::optional<Types> types;
  /// Where @id and @type were written, if they were.
  Position id_position;
  Position types_position;
  Properties properties;
  /// Further properties, for a node that has too many to hold. No IRI occurs twice, here or in
  /// `properties`. If this is set, `properties` is not empty.
  const Series<Property>* more_properties = nullptr;
  Properties* reverse = nullptr;
  Elements* graph = nullptr;
  Elements* included = nullptr;
  /// Set on the nodes of a frame, and on the output nodes that they have shaped.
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

/// A copy to which properties can be added without changing the original.
inline Properties copy_of(const Properties& properties, Arena& arena) {
  Properties copy;
  copy.reserve(arena, properties.size());
  for (const auto& [iri, values] : properties) copy.add(arena, iri, values);
  return copy;
}

inline Properties in_order(const Properties& properties, Arena& arena) {
  Properties sorted = copy_of(properties, arena);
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

/// Visits the elements, including lazy ones. Stops and returns false as soon as `visit` returns
/// false.
template <class Visit>
bool all_of(const Elements& elements, const Visit& visit) {
  for (Element* element : elements) {
    const Lazy* lazy = element->as<Lazy>();
    if (!(lazy ? lazy->elements.all_of(visit) : visit(element))) return false;
  }
  return true;
}

template <class Visit>
void for_each(const Elements& elements, Visit visit) {
  all_of(elements, never_stopping(visit));
}

template <class Visit>
bool all_properties(const Node& node, const Visit& visit) {
  return std::ranges::all_of(node.properties, visit) &&
         (!node.more_properties || node.more_properties->all_of(visit));
}

template <class Visit>
void for_each_property(const Node& node, Visit visit) {
  all_properties(node, never_stopping(visit));
}

inline bool is_held(const Elements& elements) {
  return std::ranges::none_of(elements, [](const Element* element) { return element->as<Lazy>(); });
}

inline size_t count_up_to(size_t most, const Elements& elements) {
  size_t count = 0;
  all_of(elements, [&](const Element*) { return ++count < most; });
  return count;
}

/// Counts the values that a producer of elements has made in memory. Once the budget is spent, the
/// producer makes further values lazy, so that the memory for one top-level node stays bounded.
class Budget {
 public:
  explicit Budget(size_t large_size) : most_(large_size / kBytesOfTextPerValue) {}

  /// Restores the full budget. Call it before making each element of a lazy run.
  void renew() { left_ = most_; }
  /// Takes `values` from the budget. Returns false, and takes nothing, if too little is left.
  bool take(size_t values) {
    if (values > left_) return false;
    left_ -= values;
    return true;
  }

  /// How many top-level nodes make one chunk for a worker.
  size_t nodes_in_chunk() const { return std::max<size_t>(most_ / kValuesPerNode, 1); }

 private:
  static constexpr size_t kValuesPerNode = 8;
  static constexpr size_t kBytesOfTextPerValue = 32;
  size_t most_;
  size_t left_ = most_;
};

using ElementVisitor = Series<Element*>::Visitor;

/// `walk` takes an ElementVisitor, as Series::all_of does.
template <class Walk>
Element* make_lazy(Arena& arena, Walk walk) {
  return &arena.make<Lazy>(make_series<Element*>(arena, std::move(walk)));
}

/// The results of `make(i)` for each i below `count`, leaving out nulls. They are made at once if
/// the budget allows, and otherwise lazily. `make` must allocate in `arena`.
template <class Make>
Elements make_each(size_t count, Budget& budget, Arena& arena, Make make) {
  if (budget.take(count)) {
    Elements elements;
    elements.reserve(arena, count);
    for (size_t i = 0; i < count; ++i) {
      if (Element* element = make(i)) elements.push_back(arena, element);
    }
    return elements;
  }
  return single(*make_lazy(arena,
                           [count, &budget, &arena, make](ElementVisitor visit) {
                             for (size_t i = 0; i < count; ++i) {
                               const Arena::Scope scope(arena);
                               budget.renew();
                               Element* const element = make(i);
                               if (element && !visit(element)) return false;
                             }
                             return true;
                           }),
                arena);
}

/// Like make_each(), for top-level nodes. Workers can share them if there are several chunks.
Elements make_top_level(size_t count, Budget& budget, Arena& arena,
                        const std::function<Element*(size_t)>& make);

/// Replaces each element, from index `first` on, by `change(element)`. Lazy elements are changed
/// later, on every visit.
template <class Change>
void change_each(Elements& elements, size_t first, Arena& arena, Change change) {
  for (Element*& element : std::span(elements).subspan(first)) {
    const Lazy* lazy = element->as<Lazy>();
    element = !lazy ? change(element) : make_lazy(arena, [lazy, change](ElementVisitor visit) {
      return lazy->elements.all_of([&](Element* item) { return visit(change(item)); });
    });
  }
}

/// Moves a property from `more_properties` to `properties`. Its values stay lazy.
void hold_property(Node& node, const HashedText& iri, Arena& arena);

/// A copy that refers to nothing outside `arena`. Null if any part of the element is lazy.
Element* held_copy(Element& element, Arena& arena);

/// The elements without the one at index `number`.
Elements without_element(const Elements& elements, size_t number, Arena& arena);

/// A JSON array of `convert(element)` for each element, in `arena`. The array is lazy if any
/// element is.
template <class Convert>
json::Value array_of(const Elements& elements, Arena& arena, Convert convert) {
  if (is_held(elements)) {
    auto* const items = arena.allocate_array<json::Value>(elements.size());
    for (size_t i = 0; i < elements.size(); ++i) new (items + i) json::Value(convert(*elements[i]));
    return json::Value::array({items, elements.size()});
  }
  return json::Value::lazy(make_series<json::Value>(arena, [elements, &arena, convert](auto visit) {
    const auto convert_and_visit = [&](Element* element) {
      const Arena::Scope scope(arena);
      return visit(convert(*element));
    };
    return all_of(elements, ElementVisitor(convert_and_visit, visit.chunks()));
  }));
}

/// What a frame asks of one keyword: `{}`, `[]`, or one of some values.
struct Choice {
  bool is_given = false;
  bool is_wildcard = false;
  ArenaVector<json::Value> values;
};

/// The keywords of an object in a frame.
struct Pattern {
  struct Key {
    HashedText iri;
    bool is_reverse;
  };

  /// The object's properties, in the order in which the frame has them.
  ArenaVector<Key> keys;
  Choice id;
  Choice type;
  Choice value;
  Choice language;
  OptionalText default_type;
  std::optional<Elements> default_values;
  std::optional<Embed> embed;
  std::optional<bool> explicit_inclusion;
  std::optional<bool> omit_default;
  std::optional<bool> require_all;

  bool is_for_values() const { return value.is_given || language.is_given; }
};

/// An element as JSON in expanded form.
json::Value to_json(const Element& element, Arena& arena);
json::Value to_json(const Elements& elements, Arena& arena);

}  // namespace rjl::jsonld
