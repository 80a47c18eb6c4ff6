#include "core/json/parser.h"
#include "core/json/writer.h"
#include "core/pipeline/reshaping.h"
#include "tests/fuzz/harness.h"

namespace {

using namespace rjl;
using pipeline::Operation;

/// The input serves as its own context and as its own frame.
void reshape(std::string_view text, Operation operation, Session& session) {
  const auto source = std::make_shared<load::Document>();
  source->root = json::Parser({session.options().max_depth}, session.reporter())
                     .parse_document(text, source->arena);
  pipeline::Input input({}, source->root, session.options());
  const pipeline::Documents documents(session, input);
  json::to_text(pipeline::Reshaping(operation, session, input, documents, source).document(),
                json::Layout::indented);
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
  for (const auto operation :
       {Operation::expand, Operation::compact, Operation::flatten, Operation::frame}) {
    fuzz::attempt(options, [&](Session& session) { reshape(input, operation, session); });
  }
  return 0;
}
