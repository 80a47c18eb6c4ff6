#pragma once

#include "core/jsonld/context/environment.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/to_rdf/to_rdf.h"

namespace rjl::jsonld {

/// Expands one record after another, emits its statements, and reuses its memory.
class RecordEmitter {
 public:
  explicit RecordEmitter(const StatementSetup& setup);

  void emit_document(const json::Value& document);
  /// An item of a top-level array.
  void emit_item(const json::Value& item);

 private:
  const Context& initial();
  void emit(Elements (Expander::*expand)(const Context&, const json::Value&),
            const json::Value& record);

  ContextProcessor contexts_;
  const Context* initial_ = nullptr;
  Arena arena_;
  Expander expander_;
  RdfEmitter emitter_;
};

}  // namespace rjl::jsonld
