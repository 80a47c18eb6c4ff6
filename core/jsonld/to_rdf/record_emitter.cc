#include "core/jsonld/to_rdf/record_emitter.h"

#include "core/jsonld/context/context_processor.h"

namespace rjl::jsonld {

RecordEmitter::RecordEmitter(const StatementSetup& setup)
    : contexts_(setup.environment, setup.origin),
      expander_(contexts_, arena_),
      emitter_(setup, arena_) {
  if (!setup.sink.wants_prefixes()) return;
  contexts_.set_prefix_handler([&sink = setup.sink](const ContextPrefix& found) {
    const auto& [name, iri] = found.prefix;
    found.is_remote ? sink.offer_prefix(name, iri) : sink.declare_prefix(name, iri);
  });
}

const Context& RecordEmitter::initial() {
  if (!initial_) initial_ = &initial_context(contexts_);
  return *initial_;
}

void RecordEmitter::emit(Elements (Expander::*expand)(const Context&, const json::Value&),
                         const json::Value& record) {
  const Context& context = initial();
  const Arena::Scope memory(arena_);
  const ContextProcessor::Record contexts(contexts_);
  emitter_.emit((expander_.*expand)(context, record));
}

void RecordEmitter::emit_document(const json::Value& document) {
  emit(&Expander::expand_document, document);
}

void RecordEmitter::emit_item(const json::Value& item) { emit(&Expander::expand_top_level, item); }

}  // namespace rjl::jsonld
