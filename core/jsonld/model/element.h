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

}  // namespace rjl::jsonld
