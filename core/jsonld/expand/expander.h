#pragma once

#include "core/base/function_ref.h"
#include "core/jsonld/context/iri_hints.h"
#include "core/jsonld/context/scoping.h"
#include "core/jsonld/model/element.h"
#include "core/rdf/iri_advice.h"

namespace rjl::jsonld {

/// The expansion algorithm: turns JSON into typed elements, which go into an arena. A lazy JSON
/// value becomes lazy elements, which are expanded when they are visited. The expander must outlive
/// those visits.
class Expander {
 public:
  enum class Mode { document, frame };

  Expander(ContextProcessor& contexts, Arena& arena, Mode mode = Mode::document);

  /// The top-level nodes, with an outer @graph taken off.
  Elements expand_document(const Context& context, const json::Value& document);

  /// The same for an array of documents.
  Elements expand_documents(const Context& context, const json::Value& documents);
  /// The same as expand_document(), with the outer @graph left on.
  Elements expand_top_level(const Context& context, const json::Value& element);

 private:
  /// What the active property is.
  enum class Role : uint8_t { top_level, property, reverse, included };
  /// Whether the specification's result would be null, a single element or an array.
  enum class Outcome : uint8_t { nothing, single, array };

  /// The arguments that the algorithm passes down as it recurses.
  struct Scope : Place {
    Role role;
    bool is_in_list = false;

    Scope in(const Context& other) const {
      Scope scope = *this;
      scope.enter(other);
      return scope;
    }
    /// The scope for the value of @list or @set.
    Scope for_items(bool are_of_list) const {
      return {{context, property, term}, role, are_of_list};
    }
  };

  /// The entries of an object, gathered before it is known what kind of element they make.
  struct Draft {
    /// The object itself. It is lazy only if it is wide (see expand_large.cc).
    const json::Value& source;
    const Context* type_context = nullptr;
    KeywordSet keywords;
    Direction direction = Direction::none;
    bool has_type_array = false;
    /// The number of keys other than @context.
    size_t key_count = 0;
    Node* node = nullptr;
    const json::Value* value = nullptr;
    OptionalText language;
    OptionalText index;
    Types types;
    Position types_position;
    /// The expanded value of @list or @set.
    Elements items;
    /// The keys that mean @nest, which are read after the others.
    ArenaVector<const json::Member*> nests;
    Outcome set_outcome = Outcome::nothing;

    explicit Draft(const json::Value& source) : source(source) {}
    bool has_properties() const { return node && (!node->properties.empty() || node->reverse); }
  };

  // expander.cc
  Outcome expand(const Scope& scope, const json::Value& element, Elements& out);
  Outcome expand_array(const Scope& scope, const json::Value& array, Elements& out);
  Outcome expand_scalar(const Scope& scope, const json::Value& scalar, Elements& out);
  void expand_item(const Scope& scope, const json::Value& item, Elements& out);
  Element* expand_value(const Context& context, const TermDefinition& term,
                        const json::Value& scalar);
  Outcome expand_object(const Scope& scope, const json::Value& object, Elements& out);
  const Context& enter_object(const Scope& scope, Draft& draft);
  bool stays_in_type_scope(const Context& context, const json::Value& object);
  const Context& apply_type_scopes(const Context& context, const json::Value& object);
  void expand_entries(const Scope& scope, const json::Value& object, Draft& draft);
  void expand_entry(const Scope& scope, const json::Member& member, const Key& key, Draft& draft);
  void expand_property(const Context& context, const json::Member& member, const Key& key,
                       Draft& draft);
  std::optional<Elements> values_of(const Context& context, const json::Member& member,
                                    const Key& key);
  void add_reverse(Node& node, const HashedText& iri, Elements values, const json::Member& member);
  List& make_list(Elements items, const json::Value& source);
  Node& make_graph(Element& content);
  Node& node_of(Draft& draft);
  /// Brings a lazy value into memory, for a use that needs all of it, such as a JSON literal.
  const json::Value& held(const json::Value& value) {
    return value.is_lazy() ? arena_.make<json::Value>(json::deep_copy(value, arena_)) : value;
  }
  json::Value in_order(const json::Value& object);
  const Key& key_of(const Context& context, const json::Member& member) {
    const Key& key = context.resolve_key(member.key, arena_);
    return options_.lenient ? repair_key(context, member, key) : key;
  }
  std::string_view expand_id(const Context& context, const json::Value& id);
  OptionalText expand_type(const Context& context, const json::Value& type);

  template <class ExpandPart>
  Element* expand_lazily(const json::Value& large, ExpandPart expand_part);

  // expand_large.cc
  json::Value with_members_in_memory(const json::Value& object, size_t max_size = SIZE_MAX);
  const json::Value* find_context(const json::Value& object);
  void expand_wide_object(const Scope& scope, const json::Value& object, Draft& draft);

  // expand_keywords.cc
  void expand_keyword(const Scope& scope, const json::Member& member, Keyword keyword,
                      Draft& draft);
  void read_keyword(const Scope& scope, const json::Member& member, Keyword keyword, Draft& draft);
  void read_types(const json::Value& value, Draft& draft);
  void read_included(const Scope& scope, const json::Value& value, Draft& draft);
  void read_list(const Scope& scope, const json::Value& value, Draft& draft);
  void read_reverse(const Scope& scope, const json::Member& member, Draft& draft);
  void read_nests(const Scope& scope, Draft& draft);
  void read_nest(const Scope& scope, const json::Member& member, Draft& draft);
  Outcome finish(const Scope& scope, Draft& draft, Elements& out);
  Element* finish_literal(const Draft& draft);
  Element* finish_node(const Scope& scope, Draft& draft);
  void warn_of_free_floating(const json::Value& value);

  // expand_maps.cc
  Elements expand_language_map(const Context& context, const TermDefinition& term,
                               const json::Value& map);
  Elements expand_index_map(const Scope& scope, const json::Value& map);
  void expand_language_entry(const Context& context, const TermDefinition& term,
                             const json::Member& entry, Elements& out);
  void expand_index_entry(const Scope& scope, const json::Member& entry, Elements& out);
  void apply_index(const Scope& scope, const json::Member& entry, Element& item);

  // expand_checks.cc
  std::string_view repair_iri(std::string_view iri, const json::Value& written,
                              FunctionRef<ExpandedIri(std::string_view)> expand);
  bool needs_repair(const Key& key) const;
  const Key& repair_key(const Context& context, const json::Member& member, const Key& key);
  bool ignores_null(const json::Value& value, Keyword keyword);
  Elements expand_or_skip(const Context& context, const json::Value& document);
  void check_iri_if_unusual(const Context& context, const json::Value& written,
                            std::string_view iri, IriUse use) {
    if (checks_iris_ && !needs_no_hint(context, iri)) check_iri(context, written, iri, use);
  }
  void check_iri(const Context& context, const json::Value& written, std::string_view iri,
                 IriUse use);
  void check_iri(const Context& context, const json::Member& member, const Key& key);
  bool depends_on_file_location(const Context& context, std::string_view written,
                                std::string_view iri) const;

  // expand_frame.cc
  void warn_of_second_frame(const json::Member& member, const Elements& frames);
  bool is_open_pattern(const json::Value& object) const;
  bool read_pattern(const Scope& scope, const json::Value& value, Keyword keyword, Draft& draft);
  void read_name_choice(const Context& context, const json::Value& value, Keyword keyword,
                        Pattern& pattern);
  Elements expand_default(const Scope& scope, const json::Value& value);

  ContextProcessor& contexts_;
  Scoping scoping_{contexts_};
  const Options& options_;
  Reporter& reporter_;
  std::string_view base_;
  Arena& arena_;
  Mode mode_;
  rdf::FileIriCheck file_iris_{options_, base_, reporter_};
  bool checks_iris_ = options_.refuses_located_vocabulary || reporter_.wants_hints();
};

/// Returns a lazy element that, on each visit, calls `expand_part(part, out)` for each item or
/// member of the lazy value `large`.
template <class ExpandPart>
Element* Expander::expand_lazily(const json::Value& large, ExpandPart expand_part) {
  return make_lazy(arena_, [this, large, expand_part](ElementVisitor visit) {
    const auto expand_and_visit = [&](const auto& part) {
      const Arena::Scope memory(arena_);
      const ContextProcessor::Record record(contexts_);
      Elements elements;
      expand_part(part, elements);
      return all_of(elements, visit);
    };
    if constexpr (std::is_invocable_v<ExpandPart, const json::Member&, Elements&>) {
      return large.all_members(expand_and_visit);
    } else {
      return large.all_items(Series<json::Value>::Visitor(expand_and_visit, visit.chunks()));
    }
  });
}

}  // namespace rjl::jsonld
