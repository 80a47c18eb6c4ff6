// Each published document must give its reference statements, and those must survive a round trip
// through every serializer.
#include <filesystem>

#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/processor.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

std::string without_graph_names(std::string_view nquads) {
  std::vector<raptor_jsonld::Quad> quads = quads_in(nquads);
  for (raptor_jsonld::Quad& quad : quads) quad.graph.reset();
  return nquads_of(quads);
}

void check_round_trips(World& world, const std::string& nquads) {
  const auto round_trip = [&](const char* syntax) {
    const Result written = world.write(syntax, nquads);
    CHECK_EQUAL("", written.errors);
    const Result back =
        world.read(reader_for(syntax), written.text, {"offline", "https://elsewhere.example/"});
    CHECK_EQUAL("", back.errors);
    return back.text;
  };
  for (const char* syntax :
       {"jsonld", "jsonld-expanded", "jsonld-flattened", "jsonld-lines", "yamlld"})
    CHECK_DATASET(nquads, round_trip(syntax));
  // aREF has only one graph, into which it merges all.
  const std::string merged = without_graph_names(nquads);
  for (const char* syntax : {"aref", "aref-yaml", "aref-lines"})
    CHECK_DATASET(merged, round_trip(syntax));
}

/// `stem` is the path without an ending: the document is .jsonld or .html, and the reference .nq.
void check_document(const std::string& stem) {
  const bool is_page = exists(stem + ".html");
  const std::string expected = read_file(stem + ".nq");
  World world;
  const Result result = world.read(
      is_page ? "jsonld-html" : "jsonld", read_file(stem + (is_page ? ".html" : ".jsonld")),
      {"offline catalog=" + shared_path("real/contexts/catalog.json"), kBase, 4096});
  CHECK_EQUAL("", result.errors);
  CHECK_DATASET(expected, result.text);
  check_round_trips(world, expected);
}

void add_real_documents() {
  for (const std::filesystem::path path : files_in(shared_path("real"), ".nq")) {
    add_test("real", path.filename(), [path] { check_document(path.parent_path() / path.stem()); });
  }
}

const bool are_real_documents_added =
    add_generator([] { add_shared_tests("real", "real", 33, add_real_documents); });

}  // namespace
}  // namespace rjl::test
