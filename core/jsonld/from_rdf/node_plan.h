#pragma once

#include <set>

#include "core/base/function_ref.h"
#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/rdf/nesting.h"

namespace rjl::jsonld {

enum class NodeStyle {
  /// The specification's result, with the dataset's own blank node labels.
  specified,
  /// Lossless, with the labels of rdf::WrittenLabels.
  flat,
  /// The same, and a blank node that is used once stands where it is used, with the graph that it
  /// names.
  nested,
};

rdf::NestingRules nesting_rules_for(NodeStyle style, const Options& options);

/// Where each node of a sealed dataset is written, and under what label. It does not change once it
/// is made, so threads can share it.
class NodePlan {
 public:
  /// A node of the default graph, or the name of a graph, or both.
  struct Entry {
    rdf::ResourceId subject;
    std::span<const rdf::Statement> statements;
    std::span<const rdf::Description> graph;
  };
  using IriVisitor = FunctionRef<void(std::string_view)>;

  NodePlan(const rdf::Dataset& dataset, NodeStyle style, const Options& options);

  const rdf::Dataset& dataset() const { return dataset_; }
  const rdf::Nesting& nesting() const { return nesting_; }
  NodeStyle style() const { return style_; }
  /// The top-level nodes, in order.
  std::span<const Entry> entries() const { return entries_; }

  std::string_view id_of(rdf::ResourceId resource, Arena& arena) const;
  bool is_apart(rdf::ResourceId id) const {
    return nesting_.placement(id) == rdf::Placement::apart;
  }
  /// Whether the node that is described has an @id.
  bool has_id(rdf::ResourceId subject) const {
    return is_apart(subject) && (style_ != NodeStyle::nested || nesting_.needs_name(subject));
  }
  // Step 5.7.5
  bool gives_type(const rdf::Statement& statement) const {
    return statement.predicate == type_ && !statement.object.is_literal;
  }
  bool is_nil(rdf::ResourceId id) const { return id == nil_; }
  bool is_empty_list(rdf::ResourceId object, bool is_list_item) const {
    return is_nil(object) && !(is_list_item && options_.is_1_0());
  }

  /// Visits the IRIs that are written as identifiers, and as keys, types or datatypes. Not for
  /// NodeStyle::specified.
  void for_each_iri(const LiteralConverter& literals, IriVisitor visit_id,
                    IriVisitor visit_name) const;

 private:
  void list_entries();
  void put_topic_first();
  void survey_node(rdf::ResourceId subject, std::span<const rdf::Statement> statements);
  void survey_graph(std::span<const rdf::Description> graph);
  void survey_value(rdf::ObjectId object, bool is_list_item);
  void note(rdf::ResourceId resource, std::vector<bool>& iris);
  std::set<rdf::ResourceId> written_datatypes(const LiteralConverter& literals, uint32_t first,
                                              uint32_t end) const;

  const rdf::Dataset& dataset_;
  NodeStyle style_;
  const Options& options_;
  rdf::Nesting nesting_;
  rdf::WrittenLabels labels_;
  rdf::ResourceId type_;
  rdf::ResourceId nil_;
  LargeVector<Entry> entries_;
  /// For each IRI, whether it is written as an identifier, and whether as a key or a type.
  std::vector<bool> is_id_;
  std::vector<bool> is_name_;
};

}  // namespace rjl::jsonld
