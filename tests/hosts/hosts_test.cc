// The distribution's own programs and language bindings, unmodified.
#include "core/io/file.h"
#include "tests/hosts/bindings.h"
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
  const std::string help = run_script("with-jsonld rapper -f help", "/").err;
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

TEST(hosts, a_raptor_that_does_not_fit_gets_one_message_and_keeps_working) {
  const Run run =
      run_script(concat("LD_PRELOAD=\"${LD_PRELOAD-}:", build_path("tests/.libs/misfit.so"),
                        "\" with-jsonld sh -c \"exec rapper -q -g ", person(), "\""),
                 "/");
  CHECK_CONTAINS(run.err, "does not fit");
  CHECK_EQUAL(run.err.find("does not fit"), run.err.rfind("does not fit"));
  CHECK_EQUAL("", run.out);
  const Run turtle = run_script(
      concat("echo '<a> <b> 1 .' | LD_PRELOAD=\"${LD_PRELOAD-}:",
             build_path("tests/.libs/misfit.so"), "\" with-jsonld rapper -q -i turtle - e:/"),
      "/");
  CHECK_CONTAINS(turtle.output(), "<e:/a>");
}

TEST(hosts, the_libraries_export_only_their_api_and_wrappers) {
  const auto exports = [](const char* library) {
    return run_script(concat("nm -DC --defined-only --without-symbol-versions -j ", library),
                      build_path(""))
        .output();
  };
  const std::string main = exports(".libs/libraptor-jsonld.so");
  for (const std::string_view symbol : split(main, '\n'))
    CHECK_CONTAINS(lower_case(before(symbol, '(')), "raptor_jsonld");
  CHECK_LACKS(main, "Implementation");
  CHECK_EQUAL("librdf_storage_module_register_factory\n",
              exports("redland/librdf_storage_jsonld.so"));
  CHECK_EQUAL(
      "librdf_parser_register_factory\nraptor_free_parser\nraptor_new_serializer\n"
      "raptor_option_get_count\nraptor_parser_set_option\nraptor_serializer_set_option\n"
      "raptor_world_get_option_description\nraptor_world_open\nraptor_www_init\n",
      exports(".libs/preload.so"));
}

TEST(hosts, roqet_queries_jsonld) {
  require({"roqet", "--version"}, "rasqal-utils");
  CHECK_CONTAINS(
      run_script(concat("with-jsonld roqet -q -W 0 -r csv -D ", person(),
                        " -e 'SELECT ?n { ?a <http://xmlns.com/foaf/0.1/knows> ?b . ?b ?p ?n }'"),
                 "/")
          .output(),
      "Charles Babbage");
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

TEST(hosts, the_launcher_and_the_module_together_register_once) {
  require({"rdfproc", "--version"}, "redland-utils");
  const std::string help =
      run_librdf({"sh", "-c", build_path("with-jsonld") + " rdfproc --help"}).out;
  CHECK_CONTAINS(help, "jsonld-flattened");
  CHECK_EQUAL(help.find("jsonld-flattened"), help.rfind("jsonld-flattened"));
}

TEST(hosts, the_launcher_alone_gives_librdf_its_named_graphs) {
  require({"rdfproc", "--version"}, "redland-utils");
  const Scratch scratch;
  scratch.write("g.jsonld", document(R"("@id": "e:g", "@graph": {"@id": "e:s", "p": 1})"));
  CHECK_CONTAINS(run_script("with-jsonld rdfproc -q -n -c -s sqlite db parse g.jsonld guess\n"
                            "rdfproc -q -c -s sqlite db contexts",
                            scratch.path())
                     .output(),
                 "http://e.test/g");
}

TEST(hosts, a_child_that_uses_no_raptor_loads_only_the_preloaded_library) {
  skip_if_sanitized();
  const auto libraries = [](const char* launcher) {
    return run_script(concat(launcher, " grep -o '[^/]*[.]so[.0-9]*$' /proc/self/maps | sort -u"),
                      "/")
        .output();
  };
  std::string launched = libraries("with-jsonld");
  constexpr std::string_view kOurs = "preload.so\n";
  CHECK_CONTAINS(launched, kOurs);
  CHECK_EQUAL(libraries(""), launched.erase(launched.find(kOurs), kOurs.size()));
}

TEST(hosts, the_launcher_reaches_a_raptor_that_an_interpreter_loads) {
  require_binding({"/usr/bin/python3", "-c", "import RDF"}, "python3-librdf");
  const std::string convert =
      concat("with-jsonld /usr/bin/python3 examples/convert.py ", person(), " jsonld ntriples");
  CHECK_DATASET(person_statements(), run_script(convert, source_path("")).output());
}

TEST(hosts, a_librdf_that_does_not_fit_gets_one_message_and_the_generic_glue) {
  const std::string misfit = build_path("tests/.libs/librdf-misfit.so");
  const Run run = run_librdf({"sh", "-c", R"(LD_PRELOAD="${LD_PRELOAD-}:$0" exec "$@")", misfit,
                              build_path("tests/entry-points"), "parse", "jsonld", person()});
  CHECK_CONTAINS(run.err, "does not fit librdf");
  CHECK_EQUAL(run.err.find("does not fit"), run.err.rfind("does not fit"));
  CHECK_DATASET(person_statements(), before(run.output(), '\f'));
}

}  // namespace
}  // namespace rjl::test
