// JSON that has been through RDF comes back in the shape that its context describes.
#include <random>

#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/large_size.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

std::string context_with(std::string_view terms) {
  return concat(
      R"("@context": {"@vocab": "http://e.test/", "xsd": "http://www.w3.org/2001/XMLSchema#", )",
      terms, "}");
}

/// Writes the statements under a context or a frame, checks that they read back the same, and
/// returns the JSON without its context.
Json::Value written_under(const char* option, const std::string& shape, const std::string& nquads,
                          std::string_view more_options = "") {
  const Scratch scratch;
  const std::string text =
      write("jsonld", nquads,
            concat(option, "=", scratch.write("shape", "{" + shape + "}"), " ", more_options))
          .clean();
  CHECK_DATASET(nquads, read("jsonld", text).clean());
  Json::Value json = parse_json(text);
  json.removeMember("@context");
  return json;
}

void check_json(std::string_view expected, const Json::Value& actual) {
  CHECK_EQUAL(parse_json(expected).toStyledString(), actual.toStyledString());
}

void check_comes_back(std::string_view terms, std::string_view members,
                      const char* option = "context", std::string_view frame = "") {
  const std::string context = context_with(terms);
  const std::string nquads = read("jsonld", concat("{", context, ", ", members, "}")).clean();
  check_json(concat("{", members, "}"), written_under(option, concat(context, frame), nquads));
}

std::string without_spaces(std::string text) {
  std::erase_if(text, is_space);
  return text;
}

TEST(shape, a_term_typed_xsd_string_takes_a_plain_string) {
  check_comes_back(R"("a": {"@type": "xsd:string"})", R"("a": "x")");
  check_comes_back(R"("a": {"@type": "xsd:string", "@container": "@set"})", R"("a": ["x"])");
  check_comes_back(R"("a": {"@type": "xsd:string", "@container": "@list"})", R"("a": ["y", "x"])");
  check_comes_back(R"("a": {"@type": "xsd:string"})", R"("a": {"@list": ["y", "x"]})");
  check_comes_back(R"("@language": "en", "a": {"@type": "xsd:string"}, "b": "http://e.test/a")",
                   R"("a": "plain", "b": "English")");
  check_comes_back(R"("a": {"@type": "xsd:string"})", R"("a": "x", "http://e.test/a": 3)");
  check_comes_back(R"("a": {"@type": "xsd:string"})", R"("a": "x")", "frame", R"(, "a": "x")");
}

TEST(shape, a_term_typed_vocab_takes_a_nested_node) {
  check_comes_back(R"("a": {"@type": "@vocab"})", R"("a": {"@type": "Hash"})");
  check_comes_back(R"("a": {"@type": "@vocab", "@container": "@list"})", R"("a": ["B", {"n": 1}])");
}

TEST(shape, an_untyped_term_still_comes_first_for_a_plain_string) {
  check_comes_back(R"("a": {"@type": "xsd:string"}, "plain": "http://e.test/a")",
                   R"("plain": "x")");
}

TEST(shape, compacting_a_document_tells_a_plain_string_from_a_typed_one) {
  const Scratch scratch;
  const std::string context =
      scratch.write("c", "{" + context_with(R"("a": {"@type": "xsd:string"})") + "}");
  CHECK_CONTAINS(
      run_tool({"compact", "--context", context, "-"}, R"({"http://e.test/a": "x"})").output(),
      R"("http://e.test/a": "x")");
}

TEST(shape, a_blank_graph_that_is_used_once_is_nested) {
  const char* const terms = R"("proof": {"@container": "@graph"}, "by": {"@type": "@id"})";
  const char* const members =
      R"("@id": "urn:c", "@type": "T", "proof": {"@id": "urn:p", "by": "did:a", "proof": {"v": 2}})";
  check_comes_back(terms, members);
  check_comes_back(terms, members, "frame", R"(, "@type": "T")");
  check_comes_back(terms,
                   R"("says": {"@graph": [{"@id": "urn:a", "v": 1}, {"@id": "urn:b", "v": 2}]})");
}

TEST(shape, blank_graphs_in_a_cycle_or_used_twice_or_very_deep_lose_nothing) {
  std::string chain = "<urn:s> <urn:p> _:g0 .\n";
  for (int i = 0; i < 200; ++i)
    chain +=
        concat("<urn:s> <urn:p> _:g", std::to_string(i + 1), " _:g", std::to_string(i), " .\n");
  for (const std::string& nquads : std::vector<std::string>{
           "<urn:s> <urn:p> _:g _:g .\n", "<urn:s> <urn:p> _:h _:g .\n<urn:s> <urn:p> _:g _:h .\n",
           "<urn:s> <urn:p> _:g .\n<urn:t> <urn:p> _:g .\n<urn:s> <urn:p> <urn:o> _:g .\n",
           chain}) {
    CHECK_DATASET(nquads,
                  read("jsonld", write("jsonld", nquads).clean(), {"maxDepth=100"}).clean());
  }
}

TEST(shape, random_blank_graphs_read_back_the_same) {
  const std::string context = context_with(R"("p": {"@container": "@graph"})");
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 chance(seed);
    const auto node = [&] { return concat("_:n", std::to_string(chance() % 7), " "); };
    std::string nquads;
    for (unsigned i = 0; i <= seed % 6; ++i) {
      nquads += node();
      nquads += chance() % 2 ? "<http://e.test/p> " : "<http://e.test/q> ";
      nquads += node();
      nquads += (chance() % 3 ? node() : "") + ".\n";
    }
    written_under("context", context, nquads);
  }
}

TEST(shape, a_double_stays_a_number_where_every_reader_gets_it_back) {
  check_comes_back(R"("x": null)",
                   R"("a": {"@list": [51.0642162299, -0.123456789012345, 1.5e-7, 1.5e300]})");
  for (const char* text :
       {"8.609999999999999E0", "8.61E0", "1.0E-7", "1.234567890123456E0", "5.0E0"}) {
    const std::string nquads = statements(concat("[] e:a '", text, "'^^xsd:double ."));
    CHECK_EQUAL(
        text,
        written_under("context", context_with(R"("x": null)"), nquads)["a"]["@value"].asString());
  }
}

TEST(shape, an_alias_of_none_in_the_own_context_of_a_language_map_counts) {
  const char* const terms =
      R"("label": {"@container": "@language", "@context": {"none": "@none"}})";
  CHECK_DATASET(
      statements("[] e:label 'a', 'b'@en ."),
      read("jsonld", concat("{", context_with(terms), R"(, "label": {"none": "a", "en": "b"}})"))
          .clean());
  check_comes_back(terms, R"("label": {"none": "a", "en": "b"})");
  CHECK(!written_under("context", context_with(terms), statements("[] e:label 'a'@none ."))
             .isMember("label"));
}

TEST(shape, ordered_0_keeps_nodes_and_values_as_they_came) {
  const std::string nquads =
      "<urn:z> <urn:p> \"v3\" .\n<urn:a> <urn:p> \"v4\" <urn:y> .\n<urn:z> <urn:p> \"v1\" .\n"
      "<urn:z> <urn:p> \"v3\" .\n<urn:z> <urn:p> <urn:v2> .\n<urn:b> <urn:p> \"v0\" .\n";
  const Scratch scratch;
  const auto order_in = [&](const char* syntax, const std::string& options) {
    const std::string text = write(syntax, nquads, options).text;
    std::string order;
    for (size_t at = 1; at < text.size(); ++at) {
      if (text[at - 1] == 'v' && is_digit(text[at])) order += text[at];
    }
    return order;
  };
  for (const char* syntax :
       {"jsonld", "jsonld-expanded", "jsonld-flattened", "yamlld", "aref", "aref-yaml"})
    CHECK_EQUAL("31240", order_in(syntax, "ordered=0"));
  CHECK_EQUAL("04213", order_in("jsonld", ""));
  const std::string frame = "frame=" + scratch.write("frame", R"({"urn:p": {}})");
  CHECK_EQUAL("31204", order_in("jsonld", "ordered=0 " + frame));
}

TEST(shape, a_large_index_map_keeps_the_order_of_its_keys) {
  const Scratch scratch;
  const std::string context =
      scratch.write("c", R"({"m": {"@id": "urn:m", "@container": "@index"}})");
  constexpr int kCount = 12000;
  for (const int keys : {kCount, kCount - 2}) {
    std::string values;
    for (int i = 0; i < kCount; ++i)
      values += concat(i ? "," : "", R"({"@index": "k)", std::to_string(keys - i % keys),
                       R"(", "@value": )", std::to_string(i), "}");
    const std::string map = without_spaces(
        run_tool({"compact", "--context", context, "-"}, concat(R"({"urn:m": [)", values, "]}"))
            .output());
    CHECK_CONTAINS(map, keys == kCount
                            ? R"("m":{"k12000":0,"k11999":1,"k11998":2,)"
                            : R"("m":{"k11998":[0,11998],"k11997":[1,11999],"k11996":2,)");
    CHECK_EQUAL(keys, parse_json(map)["m"].size());
  }
}

TEST(shape, a_frame_gives_one_record_on_each_line) {
  const Scratch scratch;
  const std::string frame =
      "frame=" + scratch.write("f", R"({"@context": {"@vocab": "http://e.test/"}, "@type": "B"})");
  const std::string nquads =
      statements("<urn:1> a e:B; e:by _:a . <urn:2> a e:B; e:by _:a . _:a e:n 1 .");
  for (const size_t large_size : {size_t{0}, kUsualLargeSize}) {
    const ScopedLargeSize large(large_size);
    const std::string lines = write("jsonld-lines", nquads, frame).clean();
    CHECK_EQUAL(2, count_lines(lines));
    CHECK_EQUAL(1, parse_json(after(lines, '\n'))["by"]["n"].asInt());
    CHECK_DATASET(nquads, read("jsonld-lines", lines).clean());
  }
  CHECK_EQUAL("{}\n", write("jsonld-lines", statements("<urn:1> a e:C ."), frame).clean());
}

TEST(shape, indent_sets_the_indent_and_0_writes_one_line) {
  const std::string nquads = "<urn:s> <urn:p> _:b .\n_:b <urn:q> \"x\\ny\" .\n";
  for (const char* syntax :
       {"jsonld", "jsonld-expanded", "jsonld-flattened", "yamlld", "aref", "aref-yaml"}) {
    const std::string line = write(syntax, nquads, "indent=0").clean();
    CHECK_EQUAL(1, count_lines(line));
    CHECK_DATASET(nquads, read(reader_for(syntax), line).clean());
    CHECK_CONTAINS(write(syntax, nquads, "indent=7").clean(), "\n       ");
  }
  CHECK_CONTAINS(run_tool({"expand", "--indent=1", "-"}, R"({"urn:p": 1})").output(),
                 "[\n {\n  \"urn:p\"");
}

TEST(shape, rdf_1_2_keeps_a_direction_beside_the_language) {
  const std::string nquads = "<urn:a> <urn:p> \"x\"@ar--rtl .\n";
  const Words to_rdf{"to-rdf", "--rdf-direction=rdf-1.2", "-"};
  for (const char* format :
       {"--format=jsonld", "--format=jsonld-expanded", "--format=jsonld-lines"}) {
    const std::string json =
        run_tool({"convert", "--strict", "-i", "nquads", format, "-"}, nquads).output();
    CHECK_CONTAINS(without_spaces(json), R"("@language":"ar","@direction":"rtl")");
    CHECK_EQUAL(nquads, run_tool(to_rdf, json).output());
  }
  CHECK_CONTAINS(run_tool(to_rdf, R"({"urn:p": {"@value": "x", "@direction": "rtl"}})").err,
                 "warning: base direction dropped");
  const Run aref = run_tool({"convert", "-i", "nquads", "--format=aref", "-"}, nquads);
  CHECK_CONTAINS(aref.err, "warning: base direction dropped");
  CHECK_CONTAINS(aref.output(), "\"x@ar\"");
}

TEST(shape, repeated_contexts_are_applied_in_order) {
  const Scratch scratch;
  const std::string first = scratch.write("first", R"({"a": "urn:old", "b": "urn:b"})");
  const std::string second = scratch.write("second", R"({"@context": [{"a": "urn:a"}]})");
  const std::string json = run_tool({"compact", "--context", first, "--context", second, "-"},
                                    R"({"urn:a": 1, "urn:b": 2})")
                               .output();
  check_json(R"({"@context": [{"a": "urn:old", "b": "urn:b"}, {"a": "urn:a"}], "a": 1, "b": 2})",
             parse_json(json));
  const std::string input = R"({"a": 1, "b": 2})";
  CHECK_DATASET(
      statements("[] <urn:a> 1; <urn:b> 2 ."),
      run_tool({"to-rdf", "--expand-context", first, "--expand-context", second, "-"}, input)
          .output());
  const ScopedVariable environment("RAPTOR_JSONLD_OPTIONS", "expandContext=" + first);
  CHECK_DATASET(statements("[] <urn:a> 1 ."),
                run_tool({"to-rdf", "--expand-context", second, "-"}, input).output());
}

}  // namespace
}  // namespace rjl::test
