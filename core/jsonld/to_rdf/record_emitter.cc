#include "core/jsonld/to_rdf/record_emitter.h"

#include "core/jsonld/context/initial_context.h"

namespace rjl::jsonld {

void announce(const ContextPrefix& found, rdf::PrefixAnnouncer& announcer) {
  if (found.is_remote) return announcer.offer_prefix(found.prefix);
  announcer.declare_prefix(found.prefix.name, found.prefix.iri);
}

RecordEmitter::RecordEmitter(const StatementSetup& setup, bool announces_prefixes)
    : prefixes_(setup.sink),
      contexts_(setup.environment, setup.origin),
      expander_(contexts_, arena_),
      emitter_(setup.environment.options, setup.environment.reporter, setup.labels,
               announces_prefixes ? prefixes_ : setup.sink, arena_) {}

RecordEmitter::RecordEmitter(const StatementSetup& setup,
                             std::shared_ptr<const load::Document> expand_context)
    : RecordEmitter(setup, setup.sink.wants_prefixes()) {
  expand_context_ = std::move(expand_context);
  contexts_.set_prefix_handler([this](const ContextPrefix& found) { announce(found, prefixes_); });
}

RecordEmitter::RecordEmitter(const StatementSetup& setup, Turns& turns,
                             ContextProcessor::PrefixHandler on_prefix)
    : RecordEmitter(setup, false) {
  contexts_.set_prefix_handler(std::move(on_prefix));
  emitter_.share_arrays(turns);
}

const Context& RecordEmitter::initial() {
  if (!initial_) initial_ = &initial_context(contexts_, expand_context_);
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
