#pragma once

#include "core/jsonld/context/context_processor.h"

// Which context governs each place in a document, and what a scalar means there. Expansion reads by
// these rules, and compaction asks them how its output will be read, so the two cannot disagree.
// The steps are those of https://www.w3.org/TR/json-ld11-api/#expansion-algorithm
namespace rjl::jsonld {

/// The place of a value in a document: the active context and the property that it is a value of.
struct Place {
  const Context* context;
  /// The active property. It is empty at the top level and under @graph and @included.
  HashedText property = {};
  const TermDefinition* term = &kNoDefinition;
  bool is_from_map = false;

  /// Moves to another context, which may define the property differently.
  void enter(const Context& other) {
    if (&other != context && !property.text().empty()) term = &other.definition_of(property);
    context = &other;
  }

  /// Step 7: whether an object here reverts from a type-scoped context to the previous one. A key
  /// for which keeps_type_scope() is true overrides this.
  bool ends_type_scope() const { return context->previous() && !is_from_map; }
};

/// Step 7: a value object or a bare node reference starts no new node, so it stays in a type-scoped
/// context.
inline bool keeps_type_scope(Keyword key, bool is_only_key) {
  return key == Keyword::value || (key == Keyword::id && is_only_key);
}

/// Whether the key of a language, index, id or type map is @none or an alias of it.
inline bool means_none(const Context& context, const HashedText& key) {
  return key.text() == "@none" || context.definition_of(key).keyword == Keyword::none;
}

/// https://www.w3.org/TR/json-ld11-api/#value-expansion
struct ScalarMeaning {
  /// Keyword::id or Keyword::vocab if the scalar names a node.
  Keyword reference = Keyword::absent;
  OptionalText type;
  OptionalText language;
  Direction direction = Direction::none;

  ScalarMeaning(const Context& context, const TermDefinition& term, bool is_string) {
    const bool is_for_nodes =
        term.type_keyword == Keyword::id || term.type_keyword == Keyword::vocab;
    if (is_for_nodes && is_string) {
      reference = term.type_keyword;
    } else if (term.type && !is_for_nodes && term.type_keyword != Keyword::none) {
      type = term.type;
    } else if (is_string) {
      language = context.language_for(term);
      direction = context.direction_for(term);
    }
  }
};

/// A value of @type as it is written, with the key (@type or an alias) that it stands under.
struct TypeName {
  std::string_view key;
  std::string_view name;
  Position position;
};

/// Applies scoped and embedded contexts in the order of the expansion algorithm. An error in a
/// remote scoped context is reported at the position `at`.
class Scoping {
 public:
  explicit Scoping(ContextProcessor& contexts) : contexts_(contexts) {}

  /// Step 4.2
  Place for_scalar(Place place, Position at) const {
    if (place.term->scoped)
      place.enter(contexts_.apply(*place.context, place.term->scoped, kPropertyScoped, at));
    return place;
  }

  /// Steps 7 to 10: the context in which the types of an object are read. `local` is its @context.
  const Context& for_types(const Place& place, bool leaves_type_scope, const json::Value* local,
                           Position at) const {
    const Context* context = leaves_type_scope ? place.context->previous() : place.context;
    if (place.term->scoped)
      context = &contexts_.apply(*context, place.term->scoped, kPropertyScoped, at);
    return local ? contexts_.apply(*context, {local}, {}, local->position()) : *context;
  }

  /// Step 11: the context in which the keys of an object are read. This sorts `types`.
  const Context& for_keys(const Context& for_types, std::span<TypeName> types) const;

  /// Step 14.2.2
  const Context& for_nested_keys(const Context& context, const HashedText& nesting_key,
                                 Position at) const;

  /// Steps 13.8.3.1 to 13.8.3.3: where the values under one key of a map stand.
  Place for_map_entry(Place map, const HashedText& key, Position at) const;

 private:
  ContextProcessor& contexts_;
};

}  // namespace rjl::jsonld
