// The command's help, and its hints about options.
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

TEST(help, shows_what_a_command_takes) {
  const std::string help = run_tool({"to-rdf", "--help-all"}).output();
  for (const char* part :
       {"Example:\n  raptor-jsonld to-rdf", "--keep-going", "Reading JSON-LD:", "aref-yaml"})
    CHECK_CONTAINS(help, part);
  for (const char* part : {"--embed", "--label-map", "--use-native-types"}) CHECK_LACKS(help, part);
  CHECK_CONTAINS(run_tool({"help", "frame"}).output(), "--embed");
  CHECK_CONTAINS(run_tool({"--help-all"}).output(), "--use-native-types");
}

TEST(help, an_idle_option_gets_a_hint_and_changes_no_status) {
  for (const Words& words : {Words{"expand", "--embed=@never"},
                             {"convert", "--format=aref", "--omit-graph"},
                             {"to-rdf", "--format=aref"}}) {
    const Run run = run_tool(words + Words{"--strict", "-"}, "{}");
    CHECK_EQUAL(0, run.status);
    CHECK_CONTAINS(run.err, concat("hint: idle option: ", before(words.back(), '=')));
  }
  CHECK_EQUAL("", run_tool({"convert", "--omit-graph", "-"}, "{}").err);
}

TEST(help, fits_on_a_screen) {
  CHECK(count_lines(run_tool({"--help"}).output()) <= 40);
  for (const char* command : {"convert", "expand", "compact", "flatten", "frame", "to-rdf",
                              "from-rdf", "canonicalize", "check", "save-contexts"}) {
    const std::string help = run_tool({command, "--help"}).output();
    CHECK(count_lines(help) <= 60);
    for (const char* part : {"Example:", "Syntaxes for --input:", "--catalog", "--help-all"})
      CHECK_CONTAINS(help, part);
  }
}

}  // namespace
}  // namespace rjl::test
