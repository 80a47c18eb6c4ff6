#pragma once

#include "core/jsonld/context/context_processor.h"

// Which context governs each place in a document, and what a scalar means there. Expansion reads by
// these rules, and compaction asks them how its output will be read, so the two cannot disagree.
// The steps are those of https://www.w3.org/TR/json-ld11-api/#expansion-algorithm
namespace rjl::jsonld {

/// Where a value stands.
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

  /// Step 7: whether an object that stands here leaves a type's scope, unless a key keeps it in.
  bool ends_type_scope() const { return context->previous() && !is_from_map; }
};

/// Step 7: value objects and bare references are no new nodes.
inline bool keeps_type_scope(Keyword key, bool is_only_key) {
  return key == Keyword::value || (key == Keyword::id && is_only_key);
}

/// Whether the key of a language, index, id or type map stands for no key.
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

/// A type as an object names it.
struct TypeName {
  std::string_view key;
  std::string_view name;
  Position position;
};

/// Each `at` is where to blame a fault in a scoped context.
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

  /// Step 11: the context in which its keys are read. This sorts `types`.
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
