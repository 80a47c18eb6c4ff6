#pragma once

#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/rdf/nesting.h"

namespace rjl::jsonld {

/// Turns a sealed dataset into expanded nodes, one at a time.
class NodeSource {
 public:
  enum class Style {
    /// The specification's result, with the dataset's own blank node labels.
    specified,
    /// Lossless, with blank nodes labelled in the order in which they are written.
    flat,
    /// The same, and a blank node that is used once stands where it is used, with the graph that
    /// it names.
    nested,
  };

  NodeSource(const rdf::Dataset& dataset, Style style, const LiteralConverter& literals,
             const Options& options, Reporter& reporter);

  /// The top-level nodes, which live as long as this object. Their large parts wait.
  Elements nodes();

 private:
  /// A node of the default graph, or the name of a graph, or both.
  struct Entry {
    rdf::ResourceId subject;
    std::span<const rdf::Statement> statements;
    std::span<const rdf::Description> graph;
  };

  void list_entries();
  void put_topic_first();
  Elements nodes_of(std::span<const rdf::Description> graph);
  Node& describe(rdf::ResourceId subject, std::span<const rdf::Statement> statements);
  Elements values_for(std::span<const rdf::Statement> statements);
  std::span<const rdf::Statement> without_repeated_values(
      std::span<const rdf::Statement> statements);
  Element& value_for(rdf::ObjectId object, bool is_list_item);
  Node& nested_node(rdf::ResourceId blank);
  List& list_from(rdf::ResourceId cell);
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
  Budget budget_{options_.large_size};
  Arena arena_;
};

/// The specification's algorithm: a sealed dataset in expanded form. The result lives in `arena`.
json::Value expanded_form_of(const rdf::Dataset& dataset, const Options& options,
                             Reporter& reporter, Arena& arena);

}  // namespace rjl::jsonld
