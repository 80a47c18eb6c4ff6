#pragma once

#include "core/base/output.h"
#include "core/jsonld/context/context_processor.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/flatten/flattener.h"
#include "core/jsonld/model/element.h"
#include "core/jsonld/operations/output_form.h"

// The methods of https://www.w3.org/TR/json-ld11-api/#the-jsonldprocessor-interface, from
// JSON to JSON.
namespace rjl::jsonld {

enum class Operation { expand, compact, flatten, frame };

/// One or more documents in expanded form. This object owns the elements, and the results that are
/// made from them. The JSON that it was made from must outlive it.
class ExpandedDocument {
 public:
  ExpandedDocument(const Environment& environment, const load::Origin& origin,
                   const json::Value& documents,
                   std::shared_ptr<const load::Document> expand_context = nullptr);
  /// For nodes that are expanded elsewhere.
  ExpandedDocument(const Environment& environment, const load::Origin& origin, Elements nodes)
      : contexts_(environment, origin), expander_(contexts_, arena_), nodes_(nodes) {}

  const Elements& nodes() const { return nodes_; }
  /// The result of the operation. `form` is required for compacting and framing, and optional for
  /// flattening.
  json::Value reshaped(Operation operation, OutputForm* form);
  /// The same as an array, with a whole document for each top-level node.
  json::Value records(Operation operation, OutputForm* form);
  /// Writes the result of flattening as JSON text. Threads share the work on a large one.
  void write_flattened(OutputForm* form, Output& output);

 private:
  const Flattened& flattened();
  Elements flat_nodes();

  ContextProcessor contexts_;
  Arena arena_;
  Expander expander_;
  Elements nodes_;
  const Flattened* flattened_ = nullptr;
};

}  // namespace rjl::jsonld
