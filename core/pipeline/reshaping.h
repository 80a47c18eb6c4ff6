#pragma once

#include "core/jsonld/flatten/flattener.h"
#include "core/jsonld/operations/output_form.h"
#include "core/pipeline/inputs.h"
#include "core/pipeline/read.h"

// The methods of https://www.w3.org/TR/json-ld11-api/#the-jsonldprocessor-interface that go from
// JSON to JSON.
namespace rjl::pipeline {

enum class Operation { expand, compact, flatten, frame };

/// One operation on one input. The results are lazy, so this object must outlive their use.
class Reshaping {
 public:
  /// What a program gives in place of the option `context` or `frame`. Null means none.
  using Given = std::shared_ptr<const load::Document>;

  /// `documents` are those of `input`.
  Reshaping(Operation operation, Session& session, const Input& input, const Documents& documents,
            const std::optional<Given>& given = {});

  json::Value document() { return result(session_, arena_, false); }
  void write(const formats::Syntax& syntax, Output& output);

 private:
  std::unique_ptr<jsonld::OutputForm> form_for_documents();
  jsonld::Elements expanded(Session& session, Arena& arena) const;
  jsonld::Elements expanded_by_workers();
  json::Value result(Session& session, Arena& arena, bool wants_records);

  Operation operation_;
  Session& session_;
  const load::Origin& origin_;
  const Documents& documents_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
  std::optional<jsonld::Flattened> flattened_;
};

/// Reads the one document that `request` stands for, and writes it reshaped.
void reshape(Operation operation, const InputRequest& request, const formats::Syntax& syntax,
             Monitor& monitor, Output& output);

}  // namespace rjl::pipeline
