#pragma once

#include "core/jsonld/context/statement_setup.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/to_rdf/to_rdf.h"
#include "core/rdf/prefix_announcer.h"

namespace rjl::jsonld {

void announce(const ContextPrefix& found, rdf::PrefixAnnouncer& announcer);

/// Expands one record after another, emits its statements, and reuses its memory.
class RecordEmitter {
 public:
  /// `expand_context`, if given, stands in for the option.
  explicit RecordEmitter(const StatementSetup& setup,
                         std::shared_ptr<const load::Document> expand_context = nullptr);
  /// For one of several threads that share a document. It leaves prefixes to `on_prefix`.
  RecordEmitter(const StatementSetup& setup, Turns& turns,
                ContextProcessor::PrefixHandler on_prefix);

  void emit_document(const json::Value& document);
  /// An item of a top-level array.
  void emit_item(const json::Value& item);

 private:
  RecordEmitter(const StatementSetup& setup, bool announces_prefixes);

  const Context& initial();
  void emit(Elements (Expander::*expand)(const Context&, const json::Value&),
            const json::Value& record);

  rdf::PrefixAnnouncer prefixes_;
  ContextProcessor contexts_;
  std::shared_ptr<const load::Document> expand_context_;
  const Context* initial_ = nullptr;
  Arena arena_;
  Expander expander_;
  RdfEmitter emitter_;
};

}  // namespace rjl::jsonld
