#include "core/jsonld/to_rdf/record_emitter.h"

#include "core/jsonld/context/initial_context.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {

RecordEmitter::RecordEmitter(const StatementSetup& setup,
                             std::shared_ptr<const load::Document> expand_context)
    : sink_(setup.sink),
      contexts_(setup.environment, setup.origin),
      expand_context_(std::move(expand_context)),
      expander_(contexts_, arena_),
      emitter_(setup.environment.options, setup.environment.reporter, setup.labels, setup.sink) {
  contexts_.set_prefix_handler([this](const rdf::Prefix& prefix) { declare(prefix); });
}

/// Each name once, with its first meaning, and not so many that memory would grow with the input.
void RecordEmitter::declare(const rdf::Prefix& prefix) {
  constexpr size_t kMostPrefixes = 1000;
  if (declared_.size() >= kMostPrefixes || declared_.contains(prefix.name) ||
      !rdf::is_well_formed_iri(prefix.iri))
    return;
  declared_.emplace(prefix.name);
  sink_.declare_prefix(prefix.name, prefix.iri);
}

const Context& RecordEmitter::initial() {
  if (!initial_) initial_ = &initial_context(contexts_, expand_context_);
  return *initial_;
}

void RecordEmitter::begin_record() {
  arena_.reset();
  contexts_.end_record();
}

void RecordEmitter::emit_record(const Elements& nodes, const rdf::Term* graph) {
  for (const Element* node : nodes) emitter_.emit(*node->as<Node>(), graph, arena_);
}

void RecordEmitter::emit_document(const json::Value& document) {
  begin_record();
  emit_record(expander_.expand_document(initial(), document), nullptr);
}

void RecordEmitter::emit_item(const json::Value& item) {
  begin_record();
  emit_record(expander_.expand_top_level(initial(), item), nullptr);
}

void RecordEmitter::emit_root_object(json::RecordSplitter& splitter) {
  // Twice, since an array of types can bring a scoped context that changes what the keys mean.
  const Context* context = nullptr;
  for (int pass = 0; pass < 2; ++pass) {
    context = &expander_.context_within(initial(), splitter.root_object());
    splitter.load_arrays_except([&](const HashedText& key) {
      return context->resolve_key(key, arena_).keyword == Keyword::graph;
    });
  }
  if (!splitter.has_waiting_arrays()) return emit_document(splitter.root_object());
  contexts_.keep_contexts();

  const Elements roots = expander_.expand_top_level(initial(), splitter.root_object());
  const Node& root = *roots[0]->as<Node>();
  Arena name_arena;
  const RdfEmitter::Name name =
      root.is_only_graph() ? std::nullopt : emitter_.emit(root, nullptr, name_arena);
  const bool is_kept = name || root.is_only_graph();
  rdf::Term graph = name.value_or(rdf::Term());
  graph.text = name_arena.copy(graph.text);
  splitter.read_waiting_items([&](const json::Value& item) {
    begin_record();
    const Elements nodes = expander_.expand_top_level(*context, item);
    if (is_kept) emit_record(nodes, name ? &graph : nullptr);
  });
}

}  // namespace rjl::jsonld
