#pragma once

#include <set>
#include <span>
#include <vector>

#include "core/base/function_ref.h"
#include "plugin/librdf/librdf_private.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {

/// Orders terms, or statements, whether they are given as pointers or as handles.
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

/// Takes a triple and its graph, which is null for the default graph. False stops the visit.
using QuadVisitor = FunctionRef<bool(raptor_statement&, raptor_term*)>;

/// Visits the rest of any stream. Returns false if it was stopped.
bool for_each_quad(const World& world, librdf_stream* stream, QuadVisitor visit);

/// A model as a set of quads, whatever its storage. librdf itself does not add a triple to the
/// default graph if any context holds it, and most storages let a context hold a triple twice.
/// Failures are thrown.
class QuadStore {
 public:
  QuadStore(const World& world, librdf_model* model);

  bool has_contexts() const { return has_contexts_; }
  bool takes_blank_contexts() const { return storage_.kind != StorageKind::sqlite; }
  /// Returns true in a MySQL transaction, whose additions cannot be found until it is committed.
  bool hides_additions() const;
  /// Returns false if the storage would lose the statement, or be harmed by it. `graph` may be
  /// null.
  bool can_hold(const raptor_statement& triple, const raptor_term* graph) const;
  /// Whether the storage is an unindexed list, which should be given all triples at once.
  bool is_list() const { return storage_.kind == StorageKind::memory; }
  /// Whether the storage should be given many statements in each call of change().
  bool commits_changes() const { return storage_.kind == StorageKind::sqlite; }

  /// Runs `work`, and throws unless its changes are stored, or are part of the program's own
  /// transaction. SQLite must be changed only from within it.
  void change(FunctionRef<void()> work);
  /// Adds the triples to the default graph of a list, in their order, with one pass over the
  /// store.
  void add_to_list(std::span<const StatementHandle> triples);
  /// Returns false if the storage leaves no safe way to do it.
  bool add_to_default_graph(raptor_statement& triple);
  /// Erases the triples that the named graph has already.
  void erase_held(raptor_term& graph, Triples& triples) const;
  void add_to_named_graph(raptor_term& graph, raptor_statement& triple);

  /// Visits all that the store holds. Returns false if it was stopped.
  bool for_each(QuadVisitor visit) const;

 private:
  using Graphs = std::vector<TermHandle>;

  bool visit(librdf_stream* owned, QuadVisitor visitor) const;
  Graphs graphs_holding(raptor_statement& triple) const;
  plugin::GraphSummary* summary_of(const raptor_term& graph) const;
  bool are_surely_new(raptor_term& graph, const Triples& triples) const;
  void erase_by_reading(raptor_term& graph, Triples& triples) const;
  bool is_in_graph(raptor_term& graph, raptor_statement& triple) const;
  bool is_in_hashed_graph(raptor_term& graph, const raptor_statement& triple) const;
  bool add_beside(const Graphs& holders, raptor_statement& triple);
  bool add_in_sqlite_transaction(raptor_statement& triple);
  bool add_to_trees(raptor_statement& triple);

  World world_;
  std::shared_ptr<plugin::WorldState> shared_;
  librdf_model* model_;
  Storage storage_;
  bool has_contexts_;
  /// Whose SQLite transaction change() runs in.
  enum class Transaction { unknown, ours, programs } transaction_ = Transaction::unknown;
};

}  // namespace rjl::librdf
