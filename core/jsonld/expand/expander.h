#pragma once

#include "core/jsonld/context/context_processor.h"
#include "core/jsonld/model/element.h"
#include "core/jsonld/model/pattern.h"

namespace rjl::jsonld {

/// The expansion algorithm: JSON to typed elements, which go into an arena.
class Expander {
 public:
  enum class Mode { document, frame };

  Expander(ContextProcessor& contexts, Arena& arena, Mode mode = Mode::document);

  /// The top-level nodes, with an outer @graph taken off.
  Elements expand_document(const Context& context, const json::Value& document);

  /// The same, with the outer @graph left on.
  Elements expand_top_level(const Context& context, const json::Value& element);

  /// The context that governs the keys of a top-level object, and the items of its @graph.
  const Context& context_within(const Context& context, const json::Value& object);

 private:
  /// What the active property is.
  enum class Role : uint8_t { top_level, property, reverse, included };
  enum class Outcome : uint8_t { nothing, single, array };

  struct Scope {
    const Context* context;
    Role role;
    HashedText property = {};
    const TermDefinition* term = &kNoDefinition;
    bool is_from_map = false;
    bool is_in_list = false;

    Scope in(const Context& other) const;
  };

  /// The entries of an object, gathered before it is known what kind of element they make.
  struct Draft {
    const json::Value& source;
    const Context* type_context = nullptr;
    KeywordSet keywords;
    Direction direction = Direction::none;
    bool has_type_array = false;
    Node* node = nullptr;
    const json::Value* value = nullptr;
    OptionalText language;
    OptionalText index;
    Types types;
    /// Of @list or @set.
    Elements items;
    Outcome set_outcome = Outcome::nothing;

    explicit Draft(const json::Value& source) : source(source) {}
    bool has_properties() const { return node && (!node->properties.empty() || node->reverse); }
  };

  // expander.cc
  Outcome expand(const Scope& scope, const json::Value& element, Elements& out);
  Outcome expand_array(const Scope& scope, const json::Value& array, Elements& out);
  Outcome expand_scalar(const Scope& scope, const json::Value& scalar, Elements& out);
  Element* expand_value(const Context& context, const TermDefinition& term,
                        const json::Value& scalar);
  Outcome expand_object(const Scope& scope, const json::Value& object, Elements& out);
  const Context& enter_object(const Scope& scope, Draft& draft);
  bool keeps_type_scope(const Context& context, const json::Value& object);
  const Context& apply_type_scopes(const Context& context, const json::Value& object);
  void expand_entries(const Scope& scope, const json::Value& object, Draft& draft);
  void expand_property(const Context& context, const json::Member& member, const Key& key,
                       Draft& draft);
  void add_reverse(Node& node, const HashedText& iri, const Elements& values,
                   const json::Member& member);
  List& make_list(const Elements& items, const json::Value& source);
  Node& make_graph(Element& content);
  Node& node_of(Draft& draft);
  std::span<const json::Member> members_of(const json::Value& object);
  std::string_view expand_id(const Context& context, const json::Value& id);
  OptionalText expand_type(const Context& context, const json::Value& type);

  // expand_keywords.cc
  void expand_keyword(const Scope& scope, const json::Member& member, Keyword keyword,
                      Draft& draft);
  void read_keyword(const Scope& scope, const json::Member& member, Keyword keyword, Draft& draft);
  void read_types(const json::Value& value, Draft& draft);
  void read_included(const Scope& scope, const json::Value& value, Draft& draft);
  void read_list(const Scope& scope, const json::Value& value, Draft& draft);
  void read_reverse(const Scope& scope, const json::Member& member, Draft& draft);
  void read_nest(const Scope& scope, const json::Member& member, Draft& draft);
  Outcome finish(const Scope& scope, Draft& draft, Elements& out);
  Element* finish_literal(const Draft& draft);
  Element* finish_node(const Scope& scope, Draft& draft);
  void warn_of_free_floating(const json::Value& value);

  // expand_maps.cc
  Elements expand_language_map(const Context& context, const TermDefinition& term,
                               const json::Value& map);
  Elements expand_index_map(const Scope& scope, const json::Value& map);
  const Context& context_for_index(const Scope& scope, const json::Member& entry);
  void apply_index(const Scope& scope, const json::Member& entry, Element& item);

  // expand_frame.cc
  bool is_open_pattern(const json::Value& object) const;
  bool read_pattern(const Scope& scope, const json::Value& value, Keyword keyword, Draft& draft);
  void read_name_choice(const Context& context, const json::Value& value, Keyword keyword,
                        Pattern& pattern);
  Elements expand_default(const Scope& scope, const json::Value& value);

  ContextProcessor& contexts_;
  const Options& options_;
  Reporter& reporter_;
  std::string_view base_;
  Arena& arena_;
  Mode mode_;
};

}  // namespace rjl::jsonld
