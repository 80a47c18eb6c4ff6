#include "plugin/librdf/model_filler.h"

#include "core/base/text.h"
#include "plugin/librdf/librdf_private.h"

namespace rjl::librdf {
namespace {

bool is_blank(const raptor_term* term) { return term->type == RAPTOR_TERM_TYPE_BLANK; }

std::string name_of(const raptor_term& graph) {
  return is_blank(&graph) ? concat("_:", text_of(graph.value.blank.string))
                          : std::string(text_of(graph.value.uri));
}

void check_accepted(int status) {
  if (status != 0) throw Error(ErrorCode::writing_failed, "the model refused a statement");
}

}  // namespace

ModelFiller::ModelFiller(const World& world, librdf_model* model, Reporter& reporter)
    : world_(world),
      model_(model),
      reporter_(reporter),
      has_contexts_(IN_LIBRDF(librdf_model_supports_contexts)(model)),
      needs_iris_for_graphs_(has_contexts_ && is_stored_in_sqlite(world.handle, model)) {}

void ModelFiller::add(StatementHandle triple, raptor_term* graph, Position position) {
  if (graph && has_contexts_) {
    named_graphs_[share(graph)].insert(std::move(triple));
  } else if (needs_iris_for_graphs_ && (is_blank(triple->subject) || is_blank(triple->object))) {
    with_blank_nodes_.push_back(std::move(triple));
  } else {
    if (graph && reporter_.would_report(Loss::graph_name_in_model))
      reporter_.warn(Loss::graph_name_in_model, name_of(*graph), position);
    add_to_default_graph(*triple);
  }
}

void ModelFiller::finish() {
  had_named_graphs();  // Caches the answer before this document adds any.
  for (const StatementHandle& triple : with_blank_nodes_) {
    name_blank_graphs(*triple);
    add_to_default_graph(*triple);
  }
  for (auto& [name, triples] : named_graphs_) {
    const bool needs_iri = needs_iris_for_graphs_ && is_blank(name.get());
    add_to_named_graph(*(needs_iri ? iri_for_graph(*name) : share(name.get())), triples);
  }
}

/// Whether the model had named graphs before this document.
bool ModelFiller::had_named_graphs() {
  if (had_named_graphs_) return *had_named_graphs_;
  librdf_iterator* const names =
      has_contexts_ ? IN_LIBRDF(librdf_model_get_contexts)(model_) : nullptr;
  had_named_graphs_ = names && !IN_LIBRDF(librdf_iterator_end)(names);
  if (names) IN_LIBRDF(librdf_free_iterator)(names);
  return *had_named_graphs_;
}

/// librdf would skip a triple that some context holds. So the triple is removed from those
/// contexts, added to the default graph, and then put back.
void ModelFiller::add_to_default_graph(raptor_statement& triple) {
  std::vector<TermHandle> holders;
  if (had_named_graphs()) {
    const StreamHandle found(IN_LIBRDF(librdf_model_find_statements)(model_, &triple));
    const bool is_new = for_each_in(found.get(), [&](raptor_statement&, raptor_term* context) {
      return holders.emplace_back(share(context)) != nullptr;
    });
    if (!is_new) return;
  }
  std::erase_if(holders, [&](const TermHandle& context) {
    return IN_LIBRDF(librdf_model_context_remove_statement)(model_, context.get(), &triple) != 0;
  });
  int status = IN_LIBRDF(librdf_model_add_statement)(model_, &triple);
  for (const TermHandle& context : holders)
    status |= IN_LIBRDF(librdf_model_context_add_statement)(model_, context.get(), &triple);
  check_accepted(status);
}

void ModelFiller::add_to_named_graph(raptor_term& name, Triples& triples) {
  // SQLite keeps repeats out by itself.
  if (!needs_iris_for_graphs_ && had_named_graphs()) {
    const StreamHandle held(IN_LIBRDF(librdf_model_context_as_stream)(model_, &name));
    for_each_in(held.get(), [&](raptor_statement& triple, raptor_term* /*context*/) {
      if (const auto same = triples.find(&triple); same != triples.end()) triples.erase(same);
      return true;
    });
  }
  while (!triples.empty()) {
    const StatementHandle triple = std::move(triples.extract(triples.begin()).value());
    if (needs_iris_for_graphs_) name_blank_graphs(*triple);
    check_accepted(IN_LIBRDF(librdf_model_context_add_statement)(model_, &name, triple.get()));
  }
}

TermHandle ModelFiller::iri_for_graph(const raptor_term& blank) {
  const std::string iri = concat("urn:x-blank:", text_of(blank.value.blank.string));
  reporter_.warn(Loss::blank_graph_name_in_model, iri);
  return TermHandle(
      required(raptor_new_term_from_uri(world_.raptor, make_uri(world_.raptor, iri).get())));
}

void ModelFiller::name_blank_graphs(raptor_statement& triple) {
  for (raptor_term** term : {&triple.subject, &triple.object}) {
    if (is_blank(*term) && named_graphs_.contains(*term))
      raptor_free_term(std::exchange(*term, iri_for_graph(**term).release()));
  }
}

}  // namespace rjl::librdf
