#pragma once

#include <set>

#include "core/json/record_splitter.h"
#include "core/jsonld/context/statement_setup.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/to_rdf/to_rdf.h"

namespace rjl::jsonld {

/// Expands one record after another, emits its statements, and reuses its memory.
class RecordEmitter {
 public:
  /// `expand_context`, if given, stands in for the option.
  explicit RecordEmitter(const StatementSetup& setup,
                         std::shared_ptr<const load::Document> expand_context = nullptr);

  /// A document that is held whole.
  void emit_document(const json::Value& document);
  /// An item of a top-level array.
  void emit_item(const json::Value& item);
  /// A top-level object, whose @graph is read item by item.
  void emit_root_object(json::RecordSplitter& splitter);

 private:
  const Context& initial();
  void emit_record(const Elements& nodes, const rdf::Term* graph);
  void begin_record();
  void declare(const rdf::Prefix& prefix);

  rdf::Sink& sink_;
  ContextProcessor contexts_;
  std::shared_ptr<const load::Document> expand_context_;
  const Context* initial_ = nullptr;
  Arena arena_;
  Expander expander_;
  RdfEmitter emitter_;
  std::set<std::string, std::less<>> declared_;
};

}  // namespace rjl::jsonld
