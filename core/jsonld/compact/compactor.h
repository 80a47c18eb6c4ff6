#pragma once

#include <set>
#include <unordered_map>

#include "core/json/object_builder.h"
#include "core/jsonld/compact/iri_compactor.h"
#include "core/jsonld/context/scoping.h"

namespace rjl::jsonld {

/// What a generated context asks of the compactor, so that each key has one shape.
struct UniformShapes {
  /// The IRIs of the properties that have a number which JSON cannot hold exactly. All their
  /// numbers are written as strings.
  std::set<std::string, std::less<>> quoted_numbers;
};

/// The compaction algorithm: turns typed elements into JSON, which goes into an arena. Lazy
/// elements become lazy JSON values.
///
/// It differs from the specification in one way. It takes each context from Scoping, as a reader
/// will, and skips any term or short form that would then be read as something else.
class Compactor {
 public:
  /// See IriCompactor for `document_base`.
  Compactor(ContextProcessor& contexts, const Context& context, OptionalText document_base,
            Provenance provenance, Arena& arena);

  /// Makes the properties of a node come in the order of its frame. Those that the frame does not
  /// name follow, sorted by their compacted keys.
  void sort_keys() { sorts_keys_ = true; }

  /// Gives a hint where the context would shorten an IRI if http and https were swapped.
  void hint_at_other_schemes() { near_misses_.reporter = &contexts_.environment().reporter; }

  /// Also lets a list stand under a term with a set container. `shapes` must outlive the compactor.
  void keep_uniform(const UniformShapes& shapes) { shapes_ = &shapes; }

  void take_settings_of(const Compactor& other) {
    shapes_ = other.shapes_;
    sorts_keys_ = other.sorts_keys_;
    if (other.near_misses_.reporter) hint_at_other_schemes();
  }

  /// The context of the top level.
  IriCompactor& outermost() { return outermost_; }

  // Two forms of a whole document. `context` is what to write as @context, and may be null.
  json::Value with_graph(const Elements& nodes, const json::Value* context);
  /// Visits the members of a document without @graph. `nodes` must hold at most one node.
  bool all_members_of_lone(const Elements& nodes, const json::Value* context,
                           Series<json::Member>::Visitor visit);

 private:
  /// A JSON object that is being written.
  struct Object {
    /// The place of the object, with the context in which its keys are read.
    Place place;
    IriCompactor* iris;
    /// For the context in which its types are read.
    IriCompactor* type_iris;
    /// The type-scoped context around the object, in which a reader looks at the keys to decide
    /// whether that scope ends. Null if there is no such context.
    const Context* outer;
    bool keeps_type_scope;
    const json::Value* local_context;
    Types type_names;
  };

  /// Thrown where a term of the context leaves no way to write an IRI. make_object() catches it,
  /// and redefines that term in a local context.
  struct TermConflict {
    std::string iri;
    bool is_scheme;
  };

  /// The parts of a node that its key in a map already states, and that the node therefore omits.
  struct Implied {
    bool id = false;
    bool index = false;
    bool first_type = false;
    /// For a property-valued index: the property, and the index of the value that became the key.
    const HashedText* property = nullptr;
    size_t value = 0;
  };

  /// Where a value is written: its key, and the object that has this key.
  struct Slot {
    Place place;
    /// The nesting key, if the term has @nest.
    OptionalText nest;
    bool is_in_reverse_map = false;

    bool operator==(const Slot& other) const {
      return place.property == other.place.property && nest == other.nest &&
             is_in_reverse_map == other.is_in_reverse_map;
    }
  };

  struct UsedSlot {
    Slot slot;
    bool is_map;
    bool has_several = false;
    /// For a map: whether each value has a key of its own, so that none need be gathered.
    bool has_distinct_keys = false;
  };

  /// Whether all the values of a property are graphs with a name, and how many they then are.
  enum class NamedGraphs { not_all, one, several };

  /// The state of choice keys for the values of one property.
  struct KeyChoice {
    enum class Side { forward, reverse_term, within_reverse_map };

    HashedText iri;
    Side side = Side::forward;
    NamedGraphs named_graphs = NamedGraphs::not_all;
    /// The terms that can hold only one value, and already have one.
    std::set<const TermDefinition*> full_terms = {};

    bool is_full(const TermDefinition& term) const { return full_terms.contains(&term); }
  };

  /// A context that the compactor keeps alive, with its inverse context.
  struct KeptContext {
    std::unique_ptr<IriCompactor> iris;
    /// The memory of this entry and all earlier ones.
    size_t total_bytes;
  };

  /// Takes a compacted value, with its key if it goes into a map.
  using EntrySink = FunctionRef<bool(OptionalText, const json::Value&)>;

  // compactor.cc: contexts and objects
  IriCompactor& iris_for(const Context& context) {
    if (!last_iris_ || &last_iris_->context() != &context) last_iris_ = &keep(context);
    return *last_iris_;
  }
  IriCompactor& keep(const Context& context);
  size_t bytes_kept_after(size_t count) const {
    return kept_.back().total_bytes - kept_[count - 1].total_bytes;
  }
  void release_contexts_after(size_t count);
  template <class Find>
  auto kept_alive(Find find);
  Place place_for_scalar(const Place& place);
  Place place_in_map(const Place& map, const HashedText& key);
  const Context& context_in_nest(const Context& context, const HashedText& key);
  Object open_object(const Place& place, bool keeps_type_scope,
                     std::span<const std::string_view> types,
                     const json::Value* local_context = nullptr);
  json::Value make_object(const Place& place, bool keeps_type_scope,
                          std::span<const std::string_view> types,
                          FunctionRef<json::Value(const Object&, json::ObjectBuilder&)> fill);
  [[noreturn]] static void throw_conflict(const IriCompactor& iris, std::string_view iri);
  static bool is_misread(const Object& object, const HashedText& key, Keyword meant);
  static Name alias(const Object& object, Keyword keyword);

  // compact_values.cc
  json::Value compact_element(const Place& place, const Element& element, const Implied& implied);
  template <class Convert>
  json::Value array_of_compacted(const Elements& items, Convert convert);
  json::Value compact_items(const Place& place, const Elements& items);
  std::optional<json::Value> as_scalar(const Place& place, const Element& element);
  bool reads_as(const Literal& literal, const Place& place) const;
  json::Value compact_literal(const Place& place, const Literal& literal, const Implied& implied);
  json::Value compact_list(const Place& place, const List& list, const Implied& implied);
  json::Value compact_list_items(const Place& place, const Elements& items);
  json::Value compact_node(const Place& place, const Node& node, const Implied& implied);
  json::Value fill_node(const Object& object, Node node, const Place& place, const Implied& implied,
                        json::ObjectBuilder& result);
  void add_nodes(const Object& object, const Name& key, const Elements& nodes, bool as_array,
                 json::ObjectBuilder& result);

  // choose_key.cc
  Slot choose_slot(const Object& object, KeyChoice& choice, const Element* value);
  std::optional<Slot> choose_term(const Object& object, KeyChoice& choice, const Element* value);
  std::optional<Slot> slot_under(const Object& object, const Name& name, const KeyChoice& choice,
                                 const Element* value);
  bool can_carry(const Place& place, const KeyChoice& choice, const Element* value);
  void try_terms_beyond_specification(const Object& object, const HashedText& iri,
                                      const Element& value, const std::optional<Slot>& chosen,
                                      NameTest accepts);
  bool suits_string(const Slot& slot, const Element& value);
  bool ignores_container(const TermDefinition& term, NamedGraphs named_graphs) const;

  // compact_properties.cc
  void hold_properties_with_terms(const Object& object, Node& node);
  void leave_out_value(Node& node, const Implied& implied);
  void add_properties(const Object& object, const Node& node, json::ObjectBuilder& result);
  json::Value with_more_properties(const Object& object, const Series<Property>& more,
                                   json::Value held);
  void add_property(const Object& object, const Property& property, bool is_reverse,
                    json::ObjectBuilder& result);
  Slot slot_on_either_side(const Object& object, KeyChoice& choice, const Element* value);
  json::ObjectBuilder& holder_for(const Object& object, const Slot& slot,
                                  json::ObjectBuilder& result);
  static void add_entry(const Place& place, OptionalText map_key, const json::Value& entry,
                        bool as_array, json::ObjectBuilder& holder);
  void hold_lazy_values(const Object& object, KeyChoice choice, const Elements& values,
                        json::ObjectBuilder& result);
  void add_lazy_values(const Object& object, const KeyChoice& start, const Elements& values,
                       json::ObjectBuilder& result);
  template <class AllEntries>
  json::Value lazy_map(const UsedSlot& used, bool as_array, AllEntries all_in_slot);
  template <class AllSlots>
  std::vector<UsedSlot> find_used_slots(const Object& object, const KeyChoice& start,
                                        const AllSlots& all_slots);

  // compact_containers.cc
  bool all_entries(const Place& place, const Element& item, NamedGraphs named_graphs,
                   EntrySink sink);
  bool all_graph_entries(const Place& place, const Node& graph, EntrySink sink);
  std::string_view language_key_for(const Place& map, const Literal& literal);
  std::string_view key_in_map(const Place& map, const Element& item, Implied& implied);
  OptionalText map_key_for(const Place& map, const Element& item, Implied& implied);
  OptionalText key_read_as(const Place& map, std::string_view iri, Keyword how);
  OptionalText index_value_of(const Place& map, const Node& node, Implied& implied);

  bool needs_array(const TermDefinition& term) const {
    return term.has_container(Keyword::set) || !options_.compact_arrays;
  }
  /// Named graphs stay out of a graph map only in an array, since an object would be read as a map.
  bool needs_array(const TermDefinition& term, NamedGraphs named_graphs) const {
    return needs_array(term) ||
           (named_graphs == NamedGraphs::several && ignores_container(term, named_graphs));
  }
  static NamedGraphs named_graphs_in(const Elements& values);
  static bool is_map(const TermDefinition& term) {
    return term.containers.has_any({Keyword::language, Keyword::index, Keyword::id, Keyword::type});
  }
  /// Whether a reader takes everything under the term as one value: a list or a JSON literal.
  static bool holds_one_value(const TermDefinition& term) {
    return term.type_keyword == Keyword::json || term.has_container(Keyword::list);
  }

  ContextProcessor& contexts_;
  Scoping scoping_{contexts_};
  const Options& options_;
  OptionalText document_base_;
  Provenance provenance_;
  Arena& arena_;
  NearMisses near_misses_;
  /// Each entry comes after those of the layers below its context.
  std::vector<KeptContext> kept_;
  std::unordered_map<const Context*, IriCompactor*> by_context_;
  IriCompactor* last_iris_ = nullptr;
  /// How many entries of `kept_` the outermost context needs; 0 until that is known.
  size_t outermost_count_ = 0;
  IriCompactor& outermost_;
  const UniformShapes* shapes_ = nullptr;
  bool sorts_keys_ = false;
};

}  // namespace rjl::jsonld
