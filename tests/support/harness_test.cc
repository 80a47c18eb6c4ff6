// The tests' own tools must be able to fail.
#include <filesystem>

#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

TEST(harness, the_case_of_a_language_tag_counts) {
  CHECK(is_same_dataset("_:a <e:p> \"x\"@en-GB .\n", "_:b <e:p> \"x\"@en-GB .\n"));
  CHECK(!is_same_dataset("_:a <e:p> \"x\"@en-GB .\n", "_:a <e:p> \"x\"@en-gb .\n"));
  CHECK(comparable(parse_json(R"({"@language": "en-GB"})")) !=
        comparable(parse_json(R"({"@language": "en-gb"})")));
}

TEST(harness, a_misspelled_suite_is_refused) {
  for (const char* word : {"arf", "--without=arf"}) {
    const Run refused = run({build_path("run-tests"), "iri", word});
    CHECK_EQUAL(2, refused.status);
    CHECK_CONTAINS(refused.err, "there is no suite named arf");
  }
}

TEST(harness, an_empty_folder_of_tests_fails) {
  const Scratch shared;
  for (const char* folder : {"real", "w3c/json-ld-1.0", "w3c/rdf-canon"})
    std::filesystem::create_directories(shared.path(folder));
  const Run failed = run({"CI=", "RAPTOR_JSONLD_SHARED=" + shared.path(), build_path("run-tests"),
                          "real", "w3c", "w3c-1.0"});
  CHECK_EQUAL(1, failed.status);
  CHECK_CONTAINS(failed.out, "it gives 0 tests, not 381");
  CHECK_CONTAINS(failed.out, "0 passed, 3 failed");
}

TEST(harness, the_comparison_of_datasets_tells_cycles_apart) {
  const std::string two_cycles =
      "_:a <e:p> _:b .\n_:b <e:p> _:a .\n_:c <e:p> _:d .\n_:d <e:p> _:c .";
  CHECK(is_same_dataset(two_cycles,
                        "_:a <e:p> _:c .\n_:c <e:p> _:a .\n_:b <e:p> _:d .\n_:d <e:p> _:b ."));
  CHECK(!is_same_dataset(two_cycles,
                         "_:a <e:p> _:b .\n_:b <e:p> _:c .\n_:c <e:p> _:d .\n_:d <e:p> _:a ."));
  CHECK(!is_same_dataset("<e:s> <e:p> \"a\" .", "<e:s> <e:p> \"b\" ."));
}

TEST(harness, the_comparison_of_json_keeps_the_order_of_lists_and_literals) {
  const auto with = [](std::string_view definition, std::string_view value) {
    return comparable(
        parse_json(concat(R"({"@context": {"p": )", definition, R"(}, "p": )", value, "}")));
  };
  for (const char* ordered : {R"({"@container": "@list"})", R"({"@container": ["@list"]})",
                              R"({"@type": "@json"})", R"("@list")", R"({"@id": "@value"})"}) {
    CHECK(with(ordered, "[1, 2]") != with(ordered, "[2, 1]"));
    CHECK(with(ordered, "[[1, 2]]") != with(ordered, "[[2, 1]]"));
  }
  CHECK_EQUAL(with(R"("urn:p")", "[1, 2]"), with(R"("urn:p")", "[2, 1]"));
}

}  // namespace
}  // namespace rjl::test
