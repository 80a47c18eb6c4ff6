#pragma once

#include "core/jsonld/operations/operations.h"
#include "core/pipeline/inputs.h"

namespace rjl::pipeline {

/// Documents, expanded, compacted, flattened or framed. The result waits, so this object and the
/// documents must outlive its use.
class Reshaping {
 public:
  /// What a program gives in place of the options `context`, `frame` and `expandContext`.
  struct Given {
    /// Null for none.
    std::shared_ptr<const load::Document> context_or_frame;
    /// Null to leave it to the option.
    std::shared_ptr<const load::Document> expand_context;
  };

  /// `documents` is an array.
  Reshaping(jsonld::Operation operation, const jsonld::Environment& environment,
            const load::Origin& origin, const json::Value& documents,
            const std::optional<Given>& given = {});
  Reshaping(jsonld::Operation operation, const jsonld::Environment& environment,
            const load::Origin& origin, const jsonld::Elements& expanded);

  json::Value document() { return expanded_.reshaped(operation_, form_.get()); }
  /// It leaves the flush to the caller.
  void write(const formats::Syntax& syntax, Output& output);

 private:
  jsonld::Operation operation_;
  size_t indent_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
  jsonld::ExpandedDocument expanded_;
};

/// Reads the one document that `reading` stands for, and writes it reshaped.
void reshape(jsonld::Operation operation, const Reading& reading, const formats::Syntax& syntax,
             Monitor& monitor, Output& output);

}  // namespace rjl::pipeline
