#pragma once

#include "core/jsonld/from_rdf/node_plan.h"

namespace rjl::jsonld {

/// Turns a sealed dataset into expanded nodes, one at a time. Each thread needs its own.
class NodeSource {
 public:
  NodeSource(const NodePlan& plan, const Options& options, Reporter& reporter)
      : plan_(plan),
        literals_(options, reporter,
                  plan.style() == NodeStyle::specified ? LiteralConverter::Fidelity::specified
                                                       : LiteralConverter::Fidelity::lossless),
        options_(options),
        reporter_(reporter) {}

  const LiteralConverter& literals() const { return literals_; }

  /// The top-level nodes, which live as long as this object. Their large parts are lazy.
  Elements nodes();

 private:
  Node& node_for(const NodePlan::Entry& entry);
  Elements nodes_of(std::span<const rdf::Description> graph);
  Node& describe(rdf::ResourceId subject, std::span<const rdf::Statement> statements);
  Elements values_for(std::span<const rdf::Statement> statements);
  std::span<const rdf::Statement> without_repeated_values(
      std::span<const rdf::Statement> statements);
  Element& value_for(rdf::ObjectId object, bool is_list_item);
  Node& nested_node(rdf::ResourceId blank);
  List& list_from(rdf::ResourceId cell);
  Literal& compound_literal_from(rdf::ResourceId node, Arena& arena);

  const NodePlan& plan_;
  const rdf::Dataset& dataset_ = plan_.dataset();
  const rdf::Nesting& nesting_ = plan_.nesting();
  LiteralConverter literals_;
  const Options& options_;
  Reporter& reporter_;
  Budget budget_{options_.large_size};
  Arena arena_;
};

/// The specification's algorithm: a sealed dataset in expanded form. The result lives in `arena`.
json::Value expanded_form_of(const rdf::Dataset& dataset, const Options& options,
                             Reporter& reporter, Arena& arena);

}  // namespace rjl::jsonld
