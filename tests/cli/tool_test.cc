// The raptor-jsonld command: its exit status and flags. See also tests/cases/commands/.
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

TEST(tool, exits_0_with_a_warning_1_with_an_error_and_2_on_wrong_usage) {
  const Run warned = run_tool({"expand", "-"}, "{\n \"lost\": 1}");
  CHECK_EQUAL("[]\n", warned.output());
  CHECK_CONTAINS(warned.err, "standard input:2:2: warning: undefined key");
  CHECK_EQUAL(1, run_tool({"expand", "--strict", "-"}, "{\"lost\": 1}").status);
  CHECK_EQUAL(1, run_tool({"expand", "/nonexistent"}).status);
  for (const Words& words : {Words{},
                             {"expand"},
                             {"explode", "-"},
                             {"expand", "a", "b"},
                             {"expand", "--nonsense", "-"},
                             {"expand", "--offline=perhaps", "-"},
                             {"expand", "-", "--base"},
                             {"compact", "-"},
                             {"frame", "-"},
                             {"save-contexts", "-"}}) {
    CHECK_EQUAL(2, run_tool(words).status);
  }
}

TEST(tool, from_rdf_keeps_what_raptors_parser_would_not) {
  const std::string nquads = "<e:s> <e:p> \"a\\u0000b\"@en-GB _:g .\n";
  const std::string expanded = run_tool({"from-rdf", "-"}, nquads).output();
  CHECK_CONTAINS(expanded, R"({"@value": "a\u0000b", "@language": "en-GB"})");
  CHECK_DATASET(nquads, run_tool({"to-rdf", "-"}, expanded).output());
  CHECK_CONTAINS(run_tool({"from-rdf", "-"}, "\n<e:s> <e:p> ? .").err, ":2:13: error");
}

TEST(tool, reads_lines_and_pages_by_name_or_on_request) {
  const Scratch scratch;
  const std::string lines = "{\"@graph\": {\"e:p\": 1}}\n{\"e:p\": 2}\n";
  CHECK_EQUAL(
      2, parse_json(run_tool({"flatten", scratch.write("a b#.ndjsonld", lines)}).output()).size());
  CHECK_CONTAINS(run_tool({"to-rdf", "--input=jsonld-html", "-"},
                          "<script type='application/ld+json'>{\"e:p\": 1}</script>")
                     .output(),
                 "<e:p>");
}

TEST(tool, takes_the_framing_flags) {
  const Scratch scratch;
  const std::string frame =
      scratch.write("frame", document(R"("@type": "T", "absent": {}, "link": {})"));
  const auto framed = [&](const Words& flags) {
    return run_tool(Words{"frame", "--frame", frame, "-"} + flags,
                    document(R"("@type": "T", "other": 1, "link": {"@id": "e:o", "inner": 2})"))
        .output();
  };
  for (const auto& [flag, gone] : {std::pair("--explicit", "other"),
                                   {"--omit-default", "absent"},
                                   {"--embed=@never", "inner"},
                                   {"--require-all", "link"}}) {
    CHECK_CONTAINS(framed({}), gone);
    CHECK_LACKS(framed({flag}), gone);
  }
  CHECK_CONTAINS(framed({"--omit-graph=0"}), "@graph");
}

TEST(tool, a_character_that_is_cut_between_two_windows_draws_no_warning) {
  for (size_t padding = 0; padding < 12; ++padding) {
    const std::string text = concat(R"({"@id": "e:s", "e:p": ")", std::string(padding, 'x'),
                                    repeated(R"(\ud83d\ude00)", 50'000), "\"}");
    CHECK_EQUAL("", run_tool({"to-rdf", "-"}, text).err);
  }
}

}  // namespace
}  // namespace rjl::test
