// Published documents against their reference statements, and those through every serializer.
#include "core/base/file.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

void check_document(const std::string& stem) {
  constexpr size_t kLargestToWrite = 600'000;
  const bool is_page = exists(stem + ".html");
  const std::string expected = read_file(stem + ".nq");
  World world;
  const Result result = world.read(
      is_page ? "jsonld-html" : "jsonld", read_file(stem + (is_page ? ".html" : ".jsonld")),
      {"offline catalog=" + shared_path("real/contexts/catalog.json"), kBase, 4096});
  CHECK_EQUAL("", result.errors);
  CHECK_DATASET(expected, result.text);
  if (expected.size() > kLargestToWrite) return;
  for (const char* syntax : {"jsonld", "jsonld-expanded", "jsonld-flattened", "jsonld-lines",
                             "yamlld", "aref", "aref-yaml"}) {
    const Result written = world.write(syntax, expected);
    if (contains(written.warnings, "graph name dropped")) continue;
    CHECK_DATASET(
        expected,
        world.read(reader_for(syntax), written.text, {"", "https://elsewhere.example/"}).text);
  }
}

const bool are_real_documents_added = add_generator([] {
  if (!has_shared("real", "real")) return;
  for (const std::string& path : files_in(shared_path("real"), ".nq")) {
    add_test("real", path.substr(path.rfind('/') + 1),
             [path] { check_document(path.substr(0, path.rfind('.'))); });
  }
});

}  // namespace
}  // namespace rjl::test
