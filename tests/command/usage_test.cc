// check, the length of help, and the advice on slips.
#include "tests/command/shell.h"

namespace rjl::test {
namespace {

TEST(usage, check_reports_all_faults_with_their_places_and_a_count) {
  const Run run = shell(
      R"(echo '{"@id": ' >cut.jsonld; echo '{"@id": "e:s", "@type": "foaf:Person", "lost": 1}' >odd.jsonld
      printf 'bad\n<e:s> <e:p> "v" .\nworse\n' >a.nq; echo Hello >README; rj check . absent.ttl)");
  CHECK_EQUAL(1, run.status);
  CHECK_EQUAL("", run.out);
  for (const char* part :
       {"./a.nq:1:1: error", "\n./a.nq:3:1: error", "\n./cut.jsonld:2:1: error",
        "\n./odd.jsonld:1:25: hint", "\n./odd.jsonld:1:40: warning", "\nabsent.ttl:1:1: error",
        "\n4 errors, 1 warning and 1 hint in 6 inputs\n"})
    CHECK_CONTAINS(run.err, part);
}

TEST(usage, check_passes_a_clean_folder_with_a_readme) {
  const Run run = shell("echo Hello >README; rj check .");
  CHECK_EQUAL("", run.output());
  CHECK_CONTAINS(run.err, "0 errors, 0 warnings and 0 hints in 2 inputs");
}

TEST(usage, help_fits_on_a_screen) {
  CHECK(count_lines(run_tool({"--help"}).output()) <= 40);
  for (const char* command : {"convert", "expand", "compact", "flatten", "frame", "to-rdf",
                              "from-rdf", "canonicalize", "check", "save-contexts"}) {
    const std::string help = run_tool({command, "--help"}).output();
    CHECK(count_lines(help) <= 60);
    for (const char* part : {"Example:", "Syntaxes for --input:", "--catalog", "--help-all"})
      CHECK_CONTAINS(help, part);
  }
}

TEST(usage, each_usual_slip_gets_the_advice_that_helps) {
  for (const auto& [words, advice] :
       {std::pair("", "canonicalize, check"),
        {"tordf one.jsonld", "did you mean to-rdf?"},
        {"validate one.jsonld", "did you mean check?"},
        {"one.jsonld", "raptor-jsonld convert one.jsonld"},
        {"compact --contxt=c one.jsonld", "did you mean --context?"},
        {"expand --expandContext=c one.jsonld", "did you mean --expand-context?"},
        {"convert -f a=b one.jsonld", "--name=value"},
        {"convert --format=ttl one.jsonld", "did you mean turtle?"},
        {"convert --format=n-quads one.jsonld", "did you mean nquads?"},
        {"convert -i one.jsonld", "needs no flag"},
        {"convert one.jsonld -o turtle", "--format=turtle"},
        {"convert one.jsonld out.ttl", "put -o before it"},
        {"expand --format=turtle one.jsonld", "convert writes that"},
        {"to-rdf --context=one.jsonld one.jsonld", "--expand-context"},
        {"compact --context=c.json plain.json", "--expand-context"},
        {"expand a.nq", "from-rdf"},
        {"from-rdf one.jsonld", "convert reads"}}) {
    CHECK_CONTAINS(
        shell(
            concat(
                R"(echo '{"name": 1}' >plain.json; echo '{"name": "e:p"}' >c.json; echo '<e:s> <e:p> "v" .' >a.nq; rj )",
                words))
            .err,
        advice);
  }
}

}  // namespace
}  // namespace rjl::test
