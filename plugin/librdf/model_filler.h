#pragma once

#include <map>

#include "core/base/reporter.h"
#include "plugin/librdf/quad_store.h"

namespace rjl::librdf {

/// Puts the statements of one document into a model, with graph names as contexts. It throws if
/// the model refuses one.
///
/// The triples of named graphs are collected in sets, and added by finish(), so that the store need
/// not be searched for the document's own repeats. Those of the default graph are added in batches
/// where each addition would cost a pass over the store, or a commit.
class ModelFiller {
 public:
  ModelFiller(const World& world, librdf_model* model, Reporter& reporter);

  bool has_contexts() const { return store_.has_contexts(); }
  /// `graph` is null for the default graph.
  void add(StatementHandle triple, raptor_term* graph, Position position = {});
  /// Adds the buffered triples. A second call adds nothing more.
  void finish();

 private:
  bool must_buffer(const raptor_statement& triple) const;
  void add_batch();
  void add_sets();
  void add_to_default_graph(raptor_statement& triple, Position position = {});
  void add_to_named_graph(raptor_term& name, Triples& triples);
  TermHandle iri_for_graph(const raptor_term& blank);
  void name_blank_graphs(raptor_statement& triple);

  World world_;
  QuadStore store_;
  Reporter& reporter_;
  bool hides_additions_ = store_.hides_additions();
  std::map<TermHandle, Triples, Precedes> named_graphs_;
  /// These triples of the default graph are buffered until finish() too.
  Triples buffered_;
  /// The next triples of the default graph, in the order of the document.
  std::vector<StatementHandle> batch_;
};

}  // namespace rjl::librdf
