#include "plugin/librdf/quad_store.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "core/base/error.h"

namespace rjl::librdf {
namespace {

void check_accepted(int status) {
  if (status != 0) throw Error(ErrorCode::writing_failed, "the model refused a statement");
}

[[noreturn]] void fail_to_commit() {
  throw Error(ErrorCode::writing_failed,
              "the statements were not stored, since the SQLite database cannot be written; if "
              "another connection has locked it, load the document again when that has finished");
}

[[noreturn]] void fail_to_read() {
  throw Error(ErrorCode::writing_failed, "the model cannot be read");
}

/// A stream from SQLite makes a new node for the context of each row. For a row that has none, it
/// gives the last of those nodes again.
bool visit_rows(librdf_stream* stream, bool is_sqlite, QuadVisitor visit) {
  TermHandle last;
  for (; !IN_LIBRDF(librdf_stream_end)(stream); IN_LIBRDF(librdf_stream_next)(stream)) {
    raptor_statement* const statement = IN_LIBRDF(librdf_stream_get_object)(stream);
    raptor_term* const context = IN_LIBRDF(librdf_stream_get_context2)(stream);
    if (!visit(*statement, context == last.get() ? nullptr : context)) return false;
    if (is_sqlite) last = share(context);
  }
  return true;
}

bool has_default_graph(const std::vector<TermHandle>& graphs) {
  return std::ranges::any_of(graphs, [](const TermHandle& graph) { return !graph; });
}

/// librdf encodes the length of an IRI or a label in 16 bits.
bool is_encodable(const raptor_term* term) {
  constexpr size_t kLongestName = 0xffff;
  if (!term) return true;
  const bool is_literal = term->type == RAPTOR_TERM_TYPE_LITERAL;
  return (is_literal ? text_of(term->value.literal.datatype) : name_text_of(*term)).size() <=
         kLongestName;
}

struct TripleHash {
  size_t operator()(const raptor_statement* triple) const { return plugin::hash_of(*triple); }
};

struct TripleEquality {
  bool operator()(const raptor_statement* a, const raptor_statement* b) const {
    return raptor_statement_equals(a, b) != 0;
  }
};

}  // namespace

bool for_each_quad(const World& world, librdf_stream* stream, QuadVisitor visit) {
  return visit_rows(stream, comes_from_sqlite(world.handle, stream), visit);
}

QuadStore::QuadStore(const World& world, librdf_model* model)
    : world_(world),
      shared_(plugin::state_of(world.raptor)),
      model_(model),
      storage_(storage_of(world.handle, model)),
      has_contexts_(IN_LIBRDF(librdf_model_supports_contexts)(model)) {}

bool QuadStore::hides_additions() const {
  return storage_.kind == StorageKind::mysql &&
         IN_LIBRDF(librdf_model_transaction_get_handle)(model_);
}

bool QuadStore::can_hold(const raptor_statement& triple, const raptor_term* graph) const {
  // The memory storage encodes only the statements of named graphs, for its index of those.
  if (storage_.kind == StorageKind::hashes || (is_list() && graph)) {
    return is_encodable(triple.subject) && is_encodable(triple.predicate) &&
           is_encodable(triple.object) && is_encodable(graph);
  }
  // Every stream from PostgreSQL ends at an empty literal, which so hides the statements after it.
  return storage_.kind != StorageKind::postgresql ||
         triple.object->type != RAPTOR_TERM_TYPE_LITERAL ||
         triple.object->value.literal.string_len > 0;
}

/// Outside a transaction, librdf commits each addition to SQLite and ignores the result. A commit
/// that fails leaves its transaction open, and all later additions are lost with it.
void QuadStore::change(FunctionRef<void()> work) {
  if (!commits_changes()) return work();
  const std::optional<bool> is_in_programs = is_in_sqlite_transaction(storage_);
  if (is_in_programs == true || IN_LIBRDF(librdf_model_transaction_start)(model_) != 0) {
    if (is_in_programs == false) fail_to_commit();
    transaction_ = is_in_programs ? Transaction::programs : Transaction::unknown;
    return work();
  }
  transaction_ = Transaction::ours;
  try {
    work();
    if (IN_LIBRDF(librdf_model_transaction_commit)(model_) != 0) fail_to_commit();
  } catch (const std::exception&) {
    IN_LIBRDF(librdf_model_transaction_rollback)(model_);
    throw;
  }
}

bool QuadStore::visit(librdf_stream* owned, QuadVisitor visitor) const {
  const StreamHandle stream(owned);
  if (!stream) fail_to_read();
  return visit_rows(owned, storage_.kind == StorageKind::sqlite, visitor);
}

bool QuadStore::for_each(QuadVisitor visitor) const {
  const auto size = [this] { return IN_LIBRDF(librdf_model_size)(model_); };
  const long long size_before = storage_.kind == StorageKind::postgresql ? size() : 0;
  long long count = 0;
  const bool is_whole = visit(IN_LIBRDF(librdf_model_as_stream)(model_),
                              [&](raptor_statement& triple, raptor_term* graph) {
                                ++count;
                                return visitor(triple, graph);
                              });
  if (!is_whole || count >= size_before || count >= size()) return is_whole;
  throw Error(ErrorCode::writing_failed,
              "the output is incomplete: librdf stops reading a PostgreSQL store at an empty "
              "literal; remove the statements that have one");
}

QuadStore::Graphs QuadStore::graphs_holding(raptor_statement& triple) const {
  Graphs graphs;
  visit(IN_LIBRDF(librdf_model_find_statements)(model_, &triple),
        [&](raptor_statement& /*same*/, raptor_term* graph) {
          graphs.push_back(share(graph));
          return true;
        });
  return graphs;
}

void QuadStore::add_to_list(std::span<const StatementHandle> triples) {
  // librdf's own search is several times as quick as a stream, but is made for each triple. With
  // contexts it is a stream too, and would find the triple in a named graph.
  constexpr size_t kMostSearches = 8;
  if (!has_contexts_ && triples.size() <= kMostSearches) {
    for (const StatementHandle& triple : triples)
      check_accepted(IN_LIBRDF(librdf_model_add_statement)(model_, triple.get()));
    return;
  }
  std::unordered_set<const raptor_statement*, TripleHash, TripleEquality> missing(triples.size());
  for (const StatementHandle& triple : triples) missing.insert(triple.get());
  visit(IN_LIBRDF(librdf_model_as_stream)(model_), [&](raptor_statement& held, raptor_term* graph) {
    if (graph) return true;
    // For a few triples, comparing is quicker than hashing.
    if (missing.size() <= kMostSearches) {
      std::erase_if(missing, [&](auto* triple) { return TripleEquality()(triple, &held); });
    } else {
      missing.erase(&held);
    }
    return !missing.empty();
  });
  for (const StatementHandle& triple : triples) {
    if (missing.erase(triple.get()) > 0) check_accepted(storage_.add_unchecked(*triple));
  }
}

bool QuadStore::add_to_default_graph(raptor_statement& triple) {
  if (storage_.kind == StorageKind::trees) return add_to_trees(triple);
  const auto add = [&] { return IN_LIBRDF(librdf_model_add_statement)(model_, &triple); };
  if (int* const looks_in_contexts = has_contexts_ ? contexts_flag_of(storage_) : nullptr) {
    // Without the flag, the hashes storage looks for the triple in the default graph alone, and
    // by an index. With it, it walks through the whole store.
    const int flag = std::exchange(*looks_in_contexts, 0);
    const int status = add();
    *looks_in_contexts = flag;
    check_accepted(status);
    return true;
  }
  if (has_contexts_ && IN_LIBRDF(librdf_model_contains_statement)(model_, &triple)) {
    const Graphs holders = graphs_holding(triple);
    return has_default_graph(holders) || add_beside(holders, triple);
  }
  check_accepted(has_contexts_ && storage_.adds_unchecked() ? storage_.add_unchecked(triple)
                                                            : add());
  return true;
}

/// The trees storage takes two language tags for one if either starts with the other, as `en-GB`
/// does with `en`. It then keeps the statement that it has, and reports success.
bool QuadStore::add_to_trees(raptor_statement& triple) {
  check_accepted(IN_LIBRDF(librdf_model_add_statement)(model_, &triple));
  if (triple.object->type != RAPTOR_TERM_TYPE_LITERAL || !triple.object->value.literal.language)
    return true;
  return !visit(IN_LIBRDF(librdf_model_find_statements)(model_, &triple),
                [&](raptor_statement& held, raptor_term* /*graph*/) {
                  return !raptor_statement_equals(&held, &triple);
                });
}

/// Adds a triple to the default graph although the named graphs `holders` have it.
bool QuadStore::add_beside(const Graphs& holders, raptor_statement& triple) {
  if (storage_.kind == StorageKind::sqlite) return add_in_sqlite_transaction(triple);
  if (storage_.adds_unchecked()) {
    check_accepted(storage_.add_unchecked(triple));
    return true;
  }
  check_accepted(IN_LIBRDF(librdf_model_add_statement)(model_, &triple));
  return graphs_holding(triple).size() > holders.size();
}

/// SQLite takes the triple only while no graph has it. So it is removed from its graphs and put
/// back, in a transaction that is rolled back if any step fails: the program's own, if it has one.
bool QuadStore::add_in_sqlite_transaction(raptor_statement& triple) {
  if (transaction_ == Transaction::unknown) return false;
  try {
    const Graphs holders = graphs_holding(triple);
    if (!has_default_graph(holders)) {
      for (const TermHandle& graph : holders)
        check_accepted(
            IN_LIBRDF(librdf_model_context_remove_statement)(model_, graph.get(), &triple));
      check_accepted(IN_LIBRDF(librdf_model_add_statement)(model_, &triple));
      for (const TermHandle& graph : holders) add_to_named_graph(*graph, triple);
      check_accepted(graphs_holding(triple).size() > holders.size() ? 0 : 1);
    }
    return true;
  } catch (const std::exception&) {
    if (transaction_ == Transaction::ours) throw;
    IN_LIBRDF(librdf_model_transaction_rollback)(model_);
    throw Error(ErrorCode::writing_failed,
                "the model refused a statement, and the transaction has been rolled back");
  }
}

void QuadStore::add_to_named_graph(raptor_term& graph, raptor_statement& triple) {
  plugin::GraphSummary* const summary = summary_of(graph);
  check_accepted(IN_LIBRDF(librdf_model_context_add_statement)(
      model_, summary ? &summary->name() : &graph, &triple));
  if (summary) summary->note_added(triple);
}

void QuadStore::erase_held(raptor_term& graph, Triples& triples) const {
  // PostgreSQL has no index, so reading the graph once is quicker than many searches.
  constexpr size_t kMostSearches = 100;
  const StorageKind kind = storage_.kind;
  if (kind == StorageKind::sqlite) return;  // It keeps repeats out by itself.
  if (kind == StorageKind::hashes && !IN_LIBRDF(librdf_model_contains_context)(model_, &graph))
    return;
  if (kind == StorageKind::hashes || kind == StorageKind::mysql ||
      (kind == StorageKind::postgresql && triples.size() <= kMostSearches)) {
    std::erase_if(triples,
                  [&](const StatementHandle& triple) { return is_in_graph(graph, *triple); });
  } else if (!are_surely_new(graph, triples)) {
    erase_by_reading(graph, triples);
  }
}

plugin::GraphSummary* QuadStore::summary_of(const raptor_term& graph) const {
  if (storage_.kind != StorageKind::memory || !shared_) return nullptr;
  std::optional<plugin::GraphSummary>& summary = shared_->graph_summary;
  return summary && summary->is_of(storage_.handle, graph) ? &*summary : nullptr;
}

bool QuadStore::are_surely_new(raptor_term& graph, const Triples& triples) const {
  const plugin::GraphSummary* const summary = summary_of(graph);
  if (!summary) return false;
  bool is_current = false;
  visit(IN_LIBRDF(librdf_model_context_as_stream)(model_, &graph),
        [&](raptor_statement& first, raptor_term* /*graph*/) {
          is_current = summary->is_current(first);
          return false;
        });
  return is_current && std::ranges::none_of(triples, [&](const StatementHandle& triple) {
           return summary->may_hold(*triple);
         });
}

void QuadStore::erase_by_reading(raptor_term& graph, Triples& triples) const {
  constexpr size_t kFewestSummarized = 64;
  const bool summarizes = storage_.kind == StorageKind::memory && shared_;
  plugin::GraphSummary summary(storage_.handle, graph);
  visit(IN_LIBRDF(librdf_model_context_as_stream)(model_, &graph),
        [&](raptor_statement& triple, raptor_term* /*graph*/) {
          if (const auto same = triples.find(&triple); same != triples.end()) triples.erase(same);
          if (summarizes) summary.note_held(triple);
          return true;
        });
  if (summary.size() >= kFewestSummarized || summary_of(graph))
    shared_->graph_summary = std::move(summary);
}

bool QuadStore::is_in_graph(raptor_term& graph, raptor_statement& triple) const {
  if (storage_.kind == StorageKind::hashes) return is_in_hashed_graph(graph, triple);
  return !visit(IN_LIBRDF(librdf_model_find_statements_in_context)(model_, &triple, &graph),
                [](raptor_statement& /*same*/, raptor_term* /*graph*/) { return false; });
}

/// The hashes storage has no index of whole triples. Of those that it has, the one by subject and
/// object gives the fewest.
bool QuadStore::is_in_hashed_graph(raptor_term& graph, const raptor_statement& triple) const {
  librdf_iterator* const arcs =
      IN_LIBRDF(librdf_model_get_arcs)(model_, triple.subject, triple.object);
  if (!arcs) fail_to_read();
  bool is_held = false;
  std::vector<TermHandle> asked_about;
  for (; !is_held && !IN_LIBRDF(librdf_iterator_end)(arcs); IN_LIBRDF(librdf_iterator_next)(arcs)) {
    auto* const arc = static_cast<raptor_term*>(IN_LIBRDF(librdf_iterator_get_object)(arcs));
    if (!raptor_term_equals(arc, triple.predicate)) continue;
    asked_about.push_back(share(arc));
    auto* const context = static_cast<raptor_term*>(IN_LIBRDF(librdf_iterator_get_context)(arcs));
    is_held = context && raptor_term_equals(context, &graph);
  }
  IN_LIBRDF(librdf_free_iterator)(arcs);
  // When it is asked for a context, the iterator loses its reference to the current node.
  for (const TermHandle& arc : asked_about) {
    if (arc->usage > 1) raptor_free_term(arc.get());
  }
  return is_held;
}

}  // namespace rjl::librdf
