#include "tests/support/json.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"
#include "tests/support/random_dataset.h"
#include "tests/support/yaml_as_json.h"

namespace rjl::test {
namespace {

const std::string kYamlVocabulary = "'@context': {'@vocab': 'http://e.test/'}\n";

std::string guessed_parser(const char* name, std::string_view content, const char* type = nullptr) {
  const World world;
  std::string buffer(content);
  const char* parser = raptor_world_guess_parser_name(
      world.get(), nullptr, type, reinterpret_cast<unsigned char*>(buffer.data()), buffer.size(),
      reinterpret_cast<const unsigned char*>(name));
  return parser ? parser : "";
}

TEST(yamlld, is_read_in_pieces_of_any_size) {
  const std::string yaml = kYamlVocabulary + "p: [no, é, 3, 1815-12-10]  # a comment\n";
  for (const size_t piece_size : {size_t{1}, SIZE_MAX}) {
    CHECK_DATASET(statements(R"([] e:p "no", "é", 3, "1815-12-10" .)"),
                  read("yamlld", yaml, {"", kBase, piece_size}).clean());
  }
}

TEST(yamlld, reads_every_document_of_a_stream_to_rdf) {
  const std::string stream = concat("---\n", kYamlVocabulary, "'@id': _:a\np: 1\n---\n---\n",
                                    "- {'@id': '_:a', 'http://e.test/p': 2}\n...\n---\n# end\n");
  CHECK_DATASET(statements("[] e:p 1, 2 ."), read("yamlld", stream).clean());
  CHECK_DATASET(statements("[] e:p 1 ."), read("yamlld", stream, {"extractAllScripts=0"}).clean());
  CHECK_CONTAINS(read("yamlld", "a: &x 1\n---\nb: *x\n").failure(), "has no anchor");
  CHECK_CONTAINS(read("yamlld", "# nothing\n---\n").failure(), "the input is empty");
}

TEST(yamlld, hints_at_documents_that_expand_leaves_unread) {
  const Words expand{"expand", "--input=yamlld", "-"};
  const std::string stream = "urn:p: 1\n---\nurn:p: 2\n";
  CHECK_CONTAINS(run_tool(expand, stream).err, ":3:1: hint: unread documents");
  CHECK_EQUAL("", run_tool(expand, "urn:p: 1\n---\n").err);
  CHECK_EQUAL("", run_tool(expand + Words{"--extract-all-scripts=0"}, stream).err);
  CHECK_EQUAL(0, run_tool(expand, stream + "---\n@").status);
}

TEST(yamlld, hints_at_a_number_that_loses_part_of_its_lexical_form) {
  const auto hints_for = [](std::string_view value) {
    const Run run =
        run_tool({"to-rdf", "--strict", "--input=yamlld", "-"}, concat("urn:p: ", value));
    CHECK_EQUAL(0, run.status);
    return run.err;
  };
  CHECK_CONTAINS(hints_for("01234"),
                 ":1:8: hint: YAML number: 01234 is a number, and so loses its leading zero");
  CHECK_CONTAINS(hints_for("+4712345"), "loses its +");
  CHECK_CONTAINS(hints_for("-1.10"), "loses its final zero");
  CHECK_EQUAL("", hints_for("[0, 10, -0.5, 1.0e+10, 0x10, '01', !!int 01, 1.2.0, 01-02]"));
}

TEST(yamlld, guessing_looks_no_deeper_than_reading_would) {
  const auto nested = [](size_t depth) {
    return concat("a: ", repeated("[", depth), repeated("]", depth), "\n'@id': urn:a\n");
  };
  const auto is_id = [](std::string_view key) { return key == "@id"; };
  CHECK(yaml::has_key(nested(999), is_id));
  CHECK(!yaml::has_key(nested(30'000), is_id));
}

TEST(yamlld, keeps_the_graph_of_a_lone_document_as_the_default_graph) {
  CHECK_DATASET(statements("[] e:p 1 ."),
                read("yamlld", kYamlVocabulary + "'@graph':\n- p: 1\n---\n").clean());
}

TEST(yamlld, gives_a_loss_its_line_and_column) {
  const Run run = run_tool({"to-rdf", "--input=yamlld", "-"},
                           "'@id': urn:s\nurn:p:\n  - urn:q: é\n    nickname: x\n");
  CHECK_CONTAINS(run.err, ":4:5: warning");
}

TEST(yamlld, warns_of_a_tag_that_it_ignores) {
  const Result result = read("yamlld", kYamlVocabulary + "p: !date 2020-01-02\n");
  CHECK_DATASET(statements(R"([] e:p "2020-01-02" .)"), result.text);
  CHECK_CONTAINS(result.warnings, "tag ignored: \"!date\"");
}

TEST(yamlld, is_told_from_aref_by_a_keyword_as_a_key) {
  for (const char* yaml : {"# c\n\"@id\": urn:s\n", "---\n- a:\n    '@type' : T\n", "{\"@id\": x}",
                           "a: {b: 1, '@id': x}\nc: 'cut off", "a: caf\xe9\n'@id': x\n"})
    CHECK_EQUAL("yamlld", guessed_parser("a.yaml", yaml));
  for (const char* yaml : {"_id: urn:s\n# '@id': x\n", "urn:s:\n  urn:p: '@id'\n",
                           "urn:s:\n  urn:p: |\n    '@id': x\n"})
    CHECK_EQUAL("aref-yaml", guessed_parser("a.yml", yaml));
  CHECK_EQUAL("yamlld", guessed_parser("a.yamlld", "urn:p: 1\n"));
  CHECK_EQUAL("yamlld", guessed_parser("a.yaml", "urn:p: 1\n", "application/ld+yaml"));
  CHECK_EQUAL("yamlld",
              guessed_parser("a.yaml", repeated("# a long licence\n", 100) + kYamlVocabulary));
  CHECK_EQUAL("yamlld", guessed_parser("a", kYamlVocabulary));
  CHECK_EQUAL("turtle",
              guessed_parser("a.ttl", "@prefix e: <urn:> .\ne:s e:p '''\n'@id': x\n''' ."));
}

TEST(yamlld, serves_as_a_context_over_http) {
  for (const char* type : {"application/ld+yaml", "application/yaml; charset=utf-8"}) {
    Web web;
    web.server.serve("/c",
                     {200, concat("Content-Type: ", type, "\r\nCache-Control: max-age=60\r\n"),
                      kYamlVocabulary});
    check_is_read(web.read());
    CHECK_CONTAINS(web.server.requests().at(0), "application/ld+yaml");
    check_is_read(web.read("offline"));
  }
}

TEST(yamlld, serves_as_a_context_in_a_catalog_or_a_page) {
  const Scratch scratch;
  scratch.write("c.yml", kYamlVocabulary);
  scratch.write("bare.yamlld", "p: http://e.test/p\n");
  scratch.write("c.html", "<script type=application/ld+yaml>\n" + kYamlVocabulary + "</script>");
  const std::string catalog = scratch.write("catalog.json", R"({"https://c.test/*": "*"})");
  for (const char* name : {"c.yml", "bare.yamlld", "c.html"}) {
    check_is_read(
        read("jsonld", naming(concat("https://c.test/", name)), {"offline catalog=" + catalog}));
  }
}

TEST(yamlld, serves_as_the_context_or_frame_of_a_serializer) {
  const Scratch scratch;
  const std::string file = scratch.write("f.yaml", kYamlVocabulary);
  for (const char* option : {"context=", "frame="}) {
    CHECK_EQUAL("---\n'@context':\n  '@vocab': http://e.test/\n'@id': http://e.test/s\np: 'no'\n",
                write("yamlld", statements("e:s e:p 'no' ."), option + file).clean());
  }
}

TEST(yamlld, gives_a_fault_in_a_script_its_place_in_the_page) {
  const Run run = run_tool({"to-rdf", "--input=jsonld-html", "-"},
                           "<p>\n<script type='application/ld+yaml'>\n  a: 1\n  @id: x\n</script>");
  CHECK_CONTAINS(run.err, ":4:3: error: invalid script element");
}

TEST(yamlld, is_a_format_of_every_reshaping_command) {
  const std::string shape = source_path("examples/names.frame.jsonld");
  for (const Words& command : {Words{"expand"}, Words{"compact", "--context=" + shape},
                               Words{"flatten"}, Words{"frame", "--frame=" + shape}}) {
    const Words words = command + Words{source_path("examples/person.yamlld")};
    const std::string yaml = run_tool(words + Words{"--format=yamlld"}).output();
    CHECK(yaml.starts_with("---\n"));
    CHECK(parse_json(run_tool(words).output()) == parse_json(yaml_as_json(yaml)));
  }
}

TEST(yamlld, round_trips_random_datasets) {
  World world;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const std::string dataset = random_dataset(seed, true);
    CHECK_DATASET(dataset, world.read("yamlld", world.write("yamlld", dataset).clean()).clean());
  }
}

}  // namespace
}  // namespace rjl::test
