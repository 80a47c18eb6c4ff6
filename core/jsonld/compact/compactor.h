#pragma once

#include <unordered_map>

#include "core/json/object_builder.h"
#include "core/jsonld/compact/iri_compactor.h"
#include "core/jsonld/context/context_processor.h"

namespace rjl::jsonld {

/// The compaction algorithm: typed elements to JSON, which goes into an arena.
class Compactor {
 public:
  /// See IriCompactor for `document_base`.
  Compactor(ContextProcessor& contexts, const Context& context, OptionalText document_base,
            Arena& arena);

  /// From now on, the properties of a node come in order of their compacted keys.
  void sort_keys() { sorts_keys_ = true; }

  /// The context of the top level.
  IriCompactor& outermost() { return outermost_; }

  /// A top-level element.
  json::Value compact(const Element& element);

 private:
  /// The active context and the active property.
  struct Scope {
    IriCompactor* iris;
    Name property;

    const TermDefinition& term() const { return *property.term; }
  };

  // compactor.cc
  IriCompactor& compactor_for(const Context& context);
  IriCompactor& apply(IriCompactor& parent, LocalContext scoped, ContextFlags flags);
  Scope enter(const Scope& scope, const Element& element);
  IriCompactor& apply_type_scopes(IriCompactor& iris, const Node& node);
  json::Value compact_element(const Scope& scope, const Element& element);
  json::Value compact_items(const Scope& scope, const Elements& items);
  json::Value compact_literal(const Scope& scope, const Literal& literal);
  json::Value compact_list(const Scope& scope, const List& list);
  json::Value compact_node(const Scope& scope, const Node& node);
  void add_types(IriCompactor& type_scope, const Name& alias, const Types& types,
                 json::ObjectBuilder& result);
  void add_index(const Scope& scope, const Element& element, json::ObjectBuilder& result);
  void add_reverse(IriCompactor& iris, const Properties& reverse, json::ObjectBuilder& result);

  // compact_properties.cc
  void add_property(IriCompactor& iris, const HashedText& iri, const Elements& values,
                    json::ObjectBuilder& result);
  void add_item(const Scope& scope, const Element& item, json::ObjectBuilder& holder);
  void add_graph_object(const Scope& scope, const Node& graph, json::ObjectBuilder& holder);
  void add_to_map(const Scope& scope, const Element& item, json::ObjectBuilder& map);
  OptionalText take_map_key(const Scope& scope, const Element& item, json::Value& compacted);
  OptionalText take_first_string(json::Value& object, std::string_view key);
  json::ObjectBuilder& holder_for(const Scope& scope, json::ObjectBuilder& result);
  bool needs_array(const TermDefinition& term) const {
    return term.has_container(Keyword::set) || !options_.compact_arrays;
  }

  ContextProcessor& contexts_;
  const Options& options_;
  OptionalText document_base_;
  Arena& arena_;
  std::unordered_map<const Context*, IriCompactor> by_context_;
  IriCompactor& outermost_;
  bool sorts_keys_ = false;
};

}  // namespace rjl::jsonld
