// The distribution's own programs, unmodified. See also tests/cases/commands/hosts.yaml.
#include "core/io/file.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

std::string person() { return source_path("examples/person.jsonld"); }

std::string person_statements() {
  return statements(
      R"(<https://example.org/ada> a foaf:Person; foaf:name "Ada Lovelace"; foaf:knows [ foaf:name "Charles Babbage" ] .)");
}

TEST(hosts, rapper_exits_by_what_was_logged_and_shows_the_line) {
  const Words from_input{"-i", "jsonld", "-", kBase};
  CHECK_DATASET(person_statements(), run_rapper({"-g", person()}).output());
  const Run warned = run_rapper(from_input, "{\n\"lost\": 1}");
  CHECK_EQUAL(2, warned.status);
  CHECK_CONTAINS(warned.err, "base/:2 column 1 - undefined key");
  CHECK_EQUAL(1, run_rapper(Words{"-f", "strict"} + from_input, "{\"lost\": 1}").status);
}

TEST(hosts, rapper_lists_our_options_and_matches_each_name) {
  // rapper never frees the descriptions that it lists, not even Raptor's own. A shell is not
  // checked for leaks.
  const std::string help =
      run_host({"sh", "-c", concat("exec '", build_path("with-jsonld"), "' rapper -f help")}).err;
  std::vector<std::string_view> earlier;
  const std::string table = run_tool({"--list-options"}).output();
  for (const std::string_view row : split(table, '\n')) {
    const std::string_view name = split(row, '\t')[2];
    if (name.empty()) continue;
    CHECK_CONTAINS(help, concat(" ", name, " "));
    for (const std::string_view other : earlier)
      CPPUNIT_ASSERT_MESSAGE(std::string(name), !name.starts_with(other));
    earlier.push_back(name);
  }
}

TEST(hosts, rapper_gives_an_option_to_both_sides_also_when_guessing) {
  const std::string input = document(R"("p": {"@value": "x", "@direction": "rtl"})");
  CHECK_CONTAINS(
      run_rapper({"-g", "-o", "jsonld", "-f", "jsonldRdfDirection=i18n-datatype", "-", kBase},
                 input)
          .output(),
      R"("@direction": "rtl")");
  CHECK_CONTAINS(run_rapper({"-i", "turtle", "-o", "jsonld", "-f", "noNet", "-f", "jsonldOffline",
                             "-f", "jsonldContext=https://c.test/", "-", kBase})
                     .err,
                 "noNet");
}

TEST(hosts, rapper_converts_nothing_under_a_bad_option) {
  for (const char* option : {"jsonldOffline=perhaps", "jsonldOfflinee=1"}) {
    const Run run = run_rapper({"-i", "jsonld", "-f", option, person()});
    CHECK_EQUAL(1, run.status);
    CHECK_EQUAL("", run.out);
  }
}

TEST(hosts, rapper_writes_the_other_statements_and_survives_the_error_at_the_end) {
  const Run run = run_rapper({"-g", "-o", "jsonld-expanded", "-", "http://e.test/a.ttl"},
                             with_prefixes(R"(e:s e:p "{"^^rdf:JSON, 1 .)"));
  CHECK_EQUAL(1, run.status);
  CHECK_CONTAINS(run.err, "invalid JSON literal");
  CHECK_DATASET(statements("e:s e:p 1 ."), read("jsonld", run.out).clean());
}

TEST(hosts, an_option_of_rapper_overrides_the_environment) {
  const ScopedVariable options("RAPTOR_JSONLD_OPTIONS", "strict");
  for (const char* syntax : {"jsonld", "guess"}) {
    const Words from_input{"-i", syntax, "-", "http://e.test/a.jsonld"};
    CHECK_EQUAL(1, run_rapper(from_input, R"({"lost": 1})").status);
    CHECK_EQUAL(2, run_rapper(Words{"-f", "strict=0"} + from_input, R"({"lost": 1})").status);
  }
}

TEST(hosts, rdfproc_stores_in_sqlite_and_serializes) {
  require({"rdfproc", "--version"}, "redland-utils");
  const Scratch scratch;
  const Words store{"rdfproc", "-q", "-s", "sqlite"};
  // librdf's streaming parse reads 1,024 bytes at a time, so this ends exactly where a read does.
  std::string padded = read_file(person());
  padded.resize(2048, ' ');
  run_librdf(store + Words{"-n", scratch.path("db"), "parse", person(), "jsonld"}).output();
  run_librdf(store +
             Words{scratch.path("db"), "parse-stream", scratch.write("padded", padded), "jsonld"})
      .output();
  const std::string twice =
      person_statements() +
      statements(
          R"(<https://example.org/ada> foaf:knows _:second . _:second foaf:name "Charles Babbage" .)");
  for (const char* syntax : {"jsonld", "aref-yaml"}) {
    CHECK_DATASET(
        twice,
        read(syntax, run_librdf(store + Words{scratch.path("db"), "serialize", syntax}).output())
            .clean());
  }
}

}  // namespace
}  // namespace rjl::test
