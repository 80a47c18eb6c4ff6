#include "plugin/librdf/model_filler.h"

#include "core/base/text.h"

namespace rjl::librdf {
namespace {

/// A database is locked only while a batch is added, and not while reading is blocked.
constexpr size_t kTriplesPerCommit = 1000;

bool is_blank(const raptor_term* term) { return term->type == RAPTOR_TERM_TYPE_BLANK; }

std::string name_of(const raptor_term& node) {
  return concat(is_blank(&node) ? "_:" : "", name_text_of(node));
}

}  // namespace

ModelFiller::ModelFiller(const World& world, librdf_model* model, Reporter& reporter)
    : world_(world), store_(world, model), reporter_(reporter) {}

void ModelFiller::add(StatementHandle triple, raptor_term* graph, Position position) {
  if (!store_.can_hold(*triple, has_contexts() ? graph : nullptr)) {
    reporter_.warn(Loss::unstorable_statement, name_of(*triple->subject), position);
  } else if (graph && has_contexts()) {
    named_graphs_[share(graph)].insert(std::move(triple));
  } else if (must_buffer(*triple)) {
    buffered_.insert(std::move(triple));
  } else {
    if (graph && reporter_.would_report(Loss::graph_name_in_model))
      reporter_.warn(Loss::graph_name_in_model, name_of(*graph), position);
    if (!store_.is_list() && !store_.commits_changes())
      return add_to_default_graph(*triple, position);
    batch_.push_back(std::move(triple));
    if (store_.commits_changes() && batch_.size() == kTriplesPerCommit) add_batch();
  }
}

void ModelFiller::add_batch() {
  const std::vector<StatementHandle> batch = std::exchange(batch_, {});
  if (batch.empty()) return;
  store_.change([&] {
    if (store_.is_list()) return store_.add_to_list(batch);
    for (const StatementHandle& triple : batch) add_to_default_graph(*triple);
  });
}

/// Where a context cannot be a blank node, one that names a graph is replaced by an IRI everywhere.
/// So triples with blank nodes are buffered until all graph names are known.
bool ModelFiller::must_buffer(const raptor_statement& triple) const {
  return hides_additions_ ||
         (!store_.takes_blank_contexts() && (is_blank(triple.subject) || is_blank(triple.object)));
}

void ModelFiller::finish() {
  add_batch();
  if (!buffered_.empty() || !named_graphs_.empty()) store_.change([this] { add_sets(); });
}

void ModelFiller::add_sets() {
  while (!buffered_.empty()) {
    const StatementHandle triple = std::move(buffered_.extract(buffered_.begin()).value());
    name_blank_graphs(*triple);
    add_to_default_graph(*triple);
  }
  for (auto& [name, triples] : named_graphs_) {
    if (triples.empty()) continue;
    const bool needs_iri = !store_.takes_blank_contexts() && is_blank(name.get());
    add_to_named_graph(*(needs_iri ? iri_for_graph(*name) : share(name.get())), triples);
  }
}

void ModelFiller::add_to_default_graph(raptor_statement& triple, Position position) {
  if (!store_.add_to_default_graph(triple))
    reporter_.warn(Loss::unstorable_statement, name_of(*triple.subject), position);
}

void ModelFiller::add_to_named_graph(raptor_term& name, Triples& triples) {
  store_.erase_held(name, triples);
  while (!triples.empty()) {
    const StatementHandle triple = std::move(triples.extract(triples.begin()).value());
    name_blank_graphs(*triple);
    store_.add_to_named_graph(name, *triple);
  }
}

TermHandle ModelFiller::iri_for_graph(const raptor_term& blank) {
  const std::string iri = concat("urn:x-blank:", text_of(blank.value.blank.string));
  reporter_.warn(Loss::blank_graph_name_in_model, iri);
  return TermHandle(
      required(raptor_new_term_from_uri(world_.raptor, make_uri(world_.raptor, iri).get())));
}

void ModelFiller::name_blank_graphs(raptor_statement& triple) {
  if (store_.takes_blank_contexts()) return;
  for (raptor_term** term : {&triple.subject, &triple.object}) {
    if (is_blank(*term) && named_graphs_.contains(*term))
      raptor_free_term(std::exchange(*term, iri_for_graph(**term).release()));
  }
}

}  // namespace rjl::librdf
