// raptor-jsonld convert, many inputs, gzip, and help.
#include "core/formats/table.h"
#include "core/io/compression.h"
#include "core/io/file.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

std::string gzipped(std::string_view bytes) { return run({"gzip", "-c"}, bytes).output(); }

std::string converted(std::string_view from, std::string_view to, std::string_view input) {
  return run_tool({"convert", concat("--input=", from), concat("--format=", to), "-"}, input)
      .output();
}

std::string some_triples() { return statements(R"(e:s a e:T; e:p "a"@en, [ e:q 1, (1 2) ] .)"); }

TEST(convert, goes_from_each_syntax_to_each_other) {
  const auto is_both = [](const formats::Syntax& row) {
    return row.make_reader && row.make_writer;
  };
  for (const formats::Syntax& from : formats::table()) {
    if (!is_both(from)) continue;
    const std::string text = converted("nquads", from.name, some_triples());
    for (const formats::Syntax& to : formats::table()) {
      if (is_both(to))
        CHECK_DATASET(some_triples(),
                      converted(to.name, "nquads", converted(from.name, to.name, text)));
    }
  }
}

TEST(convert, goes_by_endings_also_before_gz) {
  const Scratch scratch;
  std::string last = scratch.write("in.nq", some_triples());
  for (const auto& [name, sign] : {std::pair("a.aref.json", "\"_id\""),
                                   {"b.aref.yaml.gz", "\n_id:"},
                                   {"c.ndjsonld", "}\n{"},
                                   {"d.txt", "\n  \"@id\""}}) {
    run_tool({"convert", last, "-o", scratch.path(name)}).output();
    last = scratch.path(name);
    CHECK_EQUAL(last.ends_with(".gz"), compression_of(read_file(last)) != nullptr);
    CHECK_CONTAINS(run({"zcat", "-f", last}).output(), sign);
    CHECK_DATASET(some_triples(), run_tool({"to-rdf", last}).output());
  }
}

TEST(convert, escapes_in_nquads_what_an_iri_cannot_hold) {
  const Run run = run_tool({"to-rdf", "-i", "nquads", "-"}, "<e:s> <e:p> <e:a\\u003E\\u0020b> .\n");
  CHECK_EQUAL("<e:s> <e:p> <e:a\\u003E\\u0020b> .\n", run.output());
  CHECK_CONTAINS(run.err, "malformed IRI");
}

TEST(convert, keeps_the_blank_nodes_of_inputs_apart) {
  const Scratch scratch;
  const std::string nquads = scratch.write("a.nq", "_:x <http://e.test/p> _:x .\n");
  const std::string jsonld = scratch.write("b.jsonld", document(R"("@id": "_:x", "q": {"r": 1})"));
  CHECK_DATASET(statements("_:a e:p _:a . _:b e:p _:b . [] e:q [ e:r 1 ] . [] e:q [ e:r 1 ] ."),
                run_tool({"to-rdf", nquads, jsonld, nquads, jsonld}).output());
  CHECK_DATASET(statements("[] e:q [ e:r 1 ], [ e:r 1 ] ."),
                run_tool({"to-rdf", "--blank-prefix=p", jsonld, jsonld}).output());
}

TEST(convert, loads_a_context_once_for_all_inputs) {
  Web web;
  web.server.serve(
      "/c", {200, "Content-Type: application/ld+json\r\nCache-Control: max-age=600\r\n", kContext});
  const std::string file = web.cache.write("a.jsonld", naming(web.server.url("/c")));
  CHECK_DATASET(statements("[] e:p 1 . [] e:p 1 ."),
                run_tool({"to-rdf", "--cache=0", file, file}).output());
  CHECK_EQUAL(1, web.server.requests().size());
}

TEST(convert, skips_all_of_a_bad_input_when_it_keeps_going) {
  const Scratch scratch;
  const std::string good = scratch.write(
      "good.jsonld", concat("[", repeated(R"({"e:p": "some text"},)", 9'999), "{\"e:p\": 1}]"));
  const Words inputs{scratch.write("bad.jsonld", R"([{"e:lost": 1}, {"@id": 5}])"),
                     scratch.write("cut.jsonld", gzipped("{}").substr(0, 15)), good};
  const std::string out = scratch.write("out.nq", "before");
  CHECK_EQUAL(1, run_tool(Words{"convert", "-o", out} + inputs).status);
  CHECK_EQUAL("before", read_file(out));
  const Run run = run_tool(Words{"convert", "--keep-going", "-o", out} + inputs);
  CHECK_EQUAL(1, run.status);
  CHECK_CONTAINS(run.err, "bad.jsonld:1:25: error");
  CHECK_CONTAINS(run.err, "cut.jsonld: error");
  CHECK_LACKS(read_file(out), "lost");
  CHECK_EQUAL(10'000, split(read_file(out), '\n').size());
  CHECK_EQUAL(0, run_tool({"to-rdf", "--keep-going", good}).status);
}

TEST(convert, guesses_piped_input_by_its_content) {
  const std::pair<const char*, const char*> kInputs[] = {
      {"nquads", "<e:s> <e:p> \"found\" .\n"},
      {"nquads", "_:s <e:p> \"found\" .\n"},
      {"yamlld", "'@id': e:s\ne:p: found\n"},
      {"aref-yaml", "_id: e:s\ne:p: found\n"},
      {"jsonld-html", R"(<html><script type="application/ld+json">{"e:p": "found"}</script>)"}};
  for (const auto& [syntax, input] : kInputs) {
    CHECK_CONTAINS(run_tool({"to-rdf", "-"}, input).output(), "found");
    CHECK_CONTAINS(run_tool({"to-rdf", "-i", syntax, "-"}, input).output(), "found");
  }
}

TEST(gzip, limits_count_unpacked_bytes) {
  Web web;
  const std::string packed = gzipped(kContext + std::string(100'000, ' '));
  web.server.serve("/c", {200, "Content-Type: application/ld+json\r\n", packed});
  web.server.serve("/dump.jsonld.gz", {200, "Content-Type: application/gzip\r\n", packed});
  CHECK_CONTAINS(web.read("maxRemoteBytes=50000").failure(), "jsonldMaxRemoteBytes");
  check_is_read(web.read());
  const std::string url = web.server.url("/dump.jsonld.gz");
  CHECK_EQUAL("[]\n", run_tool({"expand", url}).output());
  CHECK_CONTAINS(run_tool({"expand", "--max-document-bytes=50000", url}).err,
                 "--max-document-bytes");
}

TEST(gzip, is_guessed_by_what_it_holds) {
  const Scratch scratch;
  CHECK_CONTAINS(
      run_rapper({"-g", scratch.write("dump.gz", gzipped(R"({"@id": "e:s", "e:p": 1})"))}).output(),
      "<e:s>");
}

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

TEST(help, bash_completes_commands_options_and_syntaxes) {
  const auto completed = [](std::string_view line) {
    return run_script(
               concat("bash -c '. completion/raptor-jsonld; COMP_WORDS=(raptor-jsonld ", line,
                      "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _raptor_jsonld raptor-jsonld "
                      "\"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; echo ${COMPREPLY[*]}'"),
               source_path(""))
        .output();
  };
  CHECK_EQUAL("convert compact\n", completed("co"));
  CHECK_EQUAL("--keep-going\n", completed("to-rdf --k"));
  CHECK_EQUAL("aref aref-yaml aref-lines\n", completed("convert --format = ar"));
}

}  // namespace
}  // namespace rjl::test
