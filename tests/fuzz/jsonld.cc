#include "core/json/parser.h"
#include "core/json/writer.h"
#include "core/jsonld/operations/operations.h"
#include "tests/fuzz/harness.h"

namespace {

using namespace rjl;
using jsonld::Operation;
using jsonld::OutputForm;

/// The input serves as its own context and as its own frame.
void reshape(std::string_view input, OutputForm::Kind kind,
             const jsonld::Environment& environment) {
  const auto source = std::make_shared<load::Document>();
  source->root = json::Parser({environment.options.max_depth}, environment.reporter)
                     .parse_document(input, source->arena);
  jsonld::ExpandedDocument document(environment, {}, json::Value::array({&source->root, 1}));
  json::to_text(document.reshaped(Operation::expand, nullptr));
  Arena arena;
  OutputForm form(environment, {}, kind, source, jsonld::Provenance::document, arena);
  json::to_text(document.reshaped(form.has_frame() ? Operation::frame : Operation::compact, &form),
                json::Layout::indented);
  json::to_text(document.reshaped(Operation::flatten, &form));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  const std::string_view input(bytes, size);
  Options options = fuzz::sealed_options();
  if (size % 5 == 0) options.processing_mode = ProcessingMode::json_ld_1_0;
  options.rdf_direction = static_cast<RdfDirection>(size % 3);
  const std::string nquads = fuzz::read_both_ways("jsonld", input, options);
  fuzz::check_round_trip(nquads, size % 2 ? "jsonld" : "jsonld-flattened", "jsonld", options);
  fuzz::read_both_ways(input.starts_with('<') ? "jsonld-html" : "jsonld-lines", input, options);
  for (const auto kind : {OutputForm::Kind::context, OutputForm::Kind::frame}) {
    fuzz::attempt(options, [&](const jsonld::Environment& environment) {
      reshape(input, kind, environment);
    });
  }
  return 0;
}
