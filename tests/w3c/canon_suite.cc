// The W3C's tests of RDFC-1.0, through raptor-jsonld and through the serializer.
#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// Raptor cannot make a literal that starts with U+0000, so no serializer is ever given one. This
/// leaves out the lines that have such a literal.
std::string without_leading_nulls(std::string_view nquads) {
  std::string kept;
  for (const std::string_view line : split(nquads, '\n')) {
    if (!contains(line, R"( "\u0000)") && !contains(line, R"( "\U00000000)"))
      kept += concat(line, "\n");
  }
  return kept;
}

void check_canon_entry(const Json::Value& entry) {
  const auto file = [&](const char* key) {
    return shared_path("w3c/rdf-canon/" + entry[key].asString());
  };
  const std::string hash = "hash=" + lower_case(entry.get("hashAlgorithm", "sha256").asString());
  const Words command{"canonicalize", file("action"), "--" + hash};
  if (!entry.isMember("result")) {
    const Run refused = run_tool(command);
    CHECK_EQUAL(1, refused.status);
    CHECK_EQUAL("", refused.out);
    CHECK_CONTAINS(refused.err, "limit exceeded");
  } else if (entry["type"] == "rdfc:RDFC10MapTest") {
    CHECK_EQUAL(read_json(file("result")).toStyledString(),
                parse_json(run_tool(command + Words{"--label-map"}).output()).toStyledString());
  } else {
    const std::string expected = read_file(file("result"));
    CHECK_EQUAL(expected, run_tool(command).output());
    CHECK_EQUAL(
        without_leading_nulls(expected),
        write("nquads-canonical", without_leading_nulls(read_file(file("action"))), hash).clean());
  }
}

void add_canon_suite() {
  const Json::Value manifest = read_json(shared_path("w3c/rdf-canon/manifest.jsonld"));
  for (const Json::Value& entry : manifest["entries"]) {
    add_test("w3c", "https://w3c.github.io/rdf-canon/tests/manifest" + entry["id"].asString(),
             [entry] { check_canon_entry(entry); });
  }
}

const bool is_canon_suite_added =
    add_generator([] { add_shared_tests("w3c", "w3c/rdf-canon", 86, add_canon_suite); });

}  // namespace
}  // namespace rjl::test
