#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "core/base/reporter.h"
#include "plugin/librdf/functions.h"

namespace rjl::librdf {

/// Puts the statements of one document into a model, with graph names as contexts. It throws if
/// the model refuses one.
///
/// librdf does not add a triple to the default graph if any context holds it, and it lets a context
/// hold a triple twice. So the triples of named graphs are collected in sets, and added by
/// finish().
class ModelFiller {
 public:
  ModelFiller(const World& world, librdf_model* model, Reporter& reporter);

  bool has_contexts() const { return has_contexts_; }
  /// `graph` is null for the default graph.
  void add(StatementHandle triple, raptor_term* graph, Position position = {});
  void finish();

 private:
  struct Precedes {
    using is_transparent = void;

    static int compare(const raptor_term* a, const raptor_term* b) {
      return raptor_term_compare(a, b);
    }
    static int compare(const raptor_statement* a, const raptor_statement* b) {
      return raptor_statement_compare(a, b);
    }
    bool operator()(const auto& a, const auto& b) const {
      return compare(std::to_address(a), std::to_address(b)) < 0;
    }
  };
  using Triples = std::set<StatementHandle, Precedes>;

  bool had_named_graphs();
  void add_to_default_graph(raptor_statement& triple);
  void add_to_named_graph(raptor_term& name, Triples& triples);
  TermHandle iri_for_graph(const raptor_term& blank);
  void name_blank_graphs(raptor_statement& triple);

  World world_;
  librdf_model* model_;
  Reporter& reporter_;
  bool has_contexts_;
  std::optional<bool> had_named_graphs_;
  std::map<TermHandle, Triples, Precedes> named_graphs_;
  /// The SQLite storage does not accept a blank node as a context. A blank node that names a graph
  /// is therefore replaced by an IRI everywhere, so triples with blank nodes are held back until
  /// all graph names are known.
  bool needs_iris_for_graphs_;
  std::vector<StatementHandle> with_blank_nodes_;
};

}  // namespace rjl::librdf
