#pragma once

#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/rdf/nesting.h"

namespace rjl::jsonld {

/// Turns a sealed dataset into expanded nodes, one top-level node at a time.
class NodeSource {
 public:
  enum class Style {
    /// The specification's result, with the dataset's own blank node labels.
    specified,
    /// Lossless, with blank nodes labelled in the order in which they are written.
    flat,
    /// The same, and a blank node that is used once stands where it is used.
    nested,
  };

  /// A node of the default graph, or the name of a graph, or both.
  struct Entry {
    rdf::ResourceId subject;
    std::span<const rdf::Statement> statements;
    std::span<const rdf::Description> graph;
  };

  NodeSource(const rdf::Dataset& dataset, Style style, const LiteralConverter& literals,
             const Options& options, Reporter& reporter);

  std::span<const Entry> entries() const { return entries_; }

  /// Without its graph.
  Node& node_for(const Entry& entry, Arena& arena) {
    return describe(entry.subject, entry.statements, arena);
  }
  /// Null for one that is written within another node.
  Node* node_for(const rdf::Description& description, Arena& arena);
  /// Everything at once.
  Elements all_nodes(Arena& arena);

 private:
  void list_entries();
  void put_topic_first();
  Node& describe(rdf::ResourceId subject, std::span<const rdf::Statement> statements, Arena& arena);
  Element& value_for(rdf::ObjectId object, bool is_list_item, Arena& arena);
  List& list_from(rdf::ResourceId cell, Arena& arena);
  Literal& compound_literal_from(rdf::ResourceId node, Arena& arena);
  std::string_view id_of(rdf::ResourceId resource, Arena& arena);

  const rdf::Dataset& dataset_;
  Style style_;
  const LiteralConverter& literals_;
  const Options& options_;
  Reporter& reporter_;
  rdf::Nesting nesting_;
  rdf::LabelNumbers label_numbers_;
  rdf::ResourceId type_;
  rdf::ResourceId nil_;
  LargeVector<Entry> entries_;
};

}  // namespace rjl::jsonld
