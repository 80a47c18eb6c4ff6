#pragma once

#include "core/jsonld/context/context_processor.h"
#include "core/jsonld/model/element.h"
#include "core/jsonld/operations/output_form.h"

// The methods of https://www.w3.org/TR/json-ld11-api/#the-jsonldprocessor-interface, for a
// document that is held whole.
namespace rjl::jsonld {

/// One or more documents in expanded form, which owns its elements and the results made from them.
/// The JSON that it was made from must outlive it.
class ExpandedDocument {
 public:
  ExpandedDocument(const Environment& environment, const load::Origin& origin,
                   std::span<const json::Value> documents,
                   std::shared_ptr<const load::Document> expand_context = nullptr);

  const Elements& nodes() const { return nodes_; }
  json::Value expanded();
  json::Value compacted(OutputForm& form);
  /// Without a form, the result stays in expanded form.
  json::Value flattened(OutputForm* form);

 private:
  ContextProcessor contexts_;
  Arena arena_;
  Elements nodes_;
};

}  // namespace rjl::jsonld
