// Output that reads as a person would write it, and the places where the specification surprises.
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// Runs raptor-jsonld compact, flatten or frame. `shape` is the text of the context or frame.
Run shaped(const char* command, const std::string& shape, const std::string& input,
           const Words& flags = {}) {
  const Scratch scratch;
  const char* const option = std::string_view(command) == "frame" ? "--frame" : "--context";
  return run_tool(Words{command, option, scratch.write("shape", shape), "-"} + flags, input);
}

/// The members of a written document, without its @context, its outer braces and any white space.
std::string body_of(const std::string& json) {
  std::string text = json.substr(contains(json, "@context") ? json.find("\n  },") + 5 : 1);
  std::erase_if(text, is_space);
  return text.substr(0, text.size() - 1);
}

std::string written_with(const char* option, const std::string& shape, std::string_view trig,
                         std::string_view more_options = "") {
  const Scratch scratch;
  return write("jsonld", statements(trig),
               concat(option, "=", scratch.write("shape", shape), " ", more_options))
      .clean();
}

std::string typed_term(std::string_view datatype) {
  return concat(
      R"({"@context": {"n": {"@id": "http://e.test/n", "@type": "http://www.w3.org/2001/XMLSchema#)",
      datatype, "\"}}}");
}

TEST(output, numbers_are_native_under_a_context_where_they_read_back) {
  CHECK_EQUAL(R"("n":[true,1.5,3])",
              body_of(written_with("context", document(R"("x": 1)"),
                                   R"([] e:n 3, true, "1.5E0"^^xsd:double .)")));
  CHECK_EQUAL(R"("n":[3,"007"])",
              body_of(written_with("context", typed_term("integer"), "[] e:n 3, 007 .")));
  CHECK_EQUAL(R"("n":{"@list":[1,2]})",
              body_of(written_with("context", typed_term("integer"), "[] e:n (1 2) .")));
  CHECK_EQUAL(R"("n":["1.00",1])",
              body_of(written_with("context", typed_term("double"),
                                   R"([] e:n "1.0E0"^^xsd:double, "1.00"^^xsd:double .)")));
  CHECK_EQUAL(R"("n":36)",
              body_of(written_with("context", typed_term("int"), R"([] e:n "36"^^xsd:int .)")));
  CHECK_EQUAL(R"("n":"2020")", body_of(written_with("context", typed_term("gYear"),
                                                    R"([] e:n "2020"^^xsd:gYear .)")));
  CHECK_EQUAL(R"("n":"3")", body_of(written_with("context", typed_term("integer"), "[] e:n 3 .",
                                                 "useNativeTypes=0")));
}

TEST(output, a_frame_finds_a_number_in_rdf_however_it_asks) {
  const std::string integer = R"("@type": "http://www.w3.org/2001/XMLSchema#integer")";
  for (const std::string& pattern :
       {std::string("3"), concat(R"({"@value": "3", )", integer, "}"),
        concat(R"({"@value": 3, )", integer, "}"), concat(R"({"@value": {}, )", integer, "}")})
    CHECK_EQUAL(R"("n":3)", body_of(written_with("frame", document("\"n\": " + pattern),
                                                 "[] e:n 3 . [] e:n 'three' .")));
}

TEST(output, a_serializer_redefines_a_term_that_is_in_the_way) {
  const char* const trig = "<tag:a> e:p 1, [ a <tag:T>, e:T; e:q '1'^^<tag:D>, <tag:b> ] .";
  for (const char* terms : {R"("http://e.test/p": {"@container": "@list"})",
                            R"("http://e.test/q": null, "http://e.test/T": null)",
                            R"("p": {"@id": "http://e.test/p", "@nest": "undefined"})"})
    CHECK_DATASET(
        statements(trig),
        read("jsonld", written_with("context", concat(R"({"@context": {)", terms, "}}"), trig))
            .clean());
}

TEST(output, compact_warns_only_where_a_test_prescribes_the_loss) {
  const std::string context =
      R"({"@context": {"p": {"@id": "e:p", "@container": ["@graph", "@index"]}}})";
  const std::string named = R"({"@id": "e:g", "@graph": {"e:q": 1}})";
  CHECK_CONTAINS(shaped("compact", context, concat(R"({"e:p": )", named, "}")).err,
                 "warning: lossy compaction");
  CHECK_EQUAL(1,
              shaped("compact", context, concat(R"({"e:p": )", named, "}"), {"--strict"}).status);
  const std::string two = concat(R"({"e:p": [{"@graph": [{"e:q": 2}, {"e:q": 3}]}, )", named, "]}");
  CHECK_DATASET(read("jsonld", two).clean(),
                read("jsonld", shaped("compact", context, two, {"--strict"}).output()).clean());
}

TEST(output, named_graphs_stay_out_of_a_graph_map_where_an_array_keeps_them) {
  const auto compacted = [](std::string_view container, std::string_view values) {
    const std::string context =
        concat(R"({"@context": {"p": {"@id": "e:p", "@container": ["@graph", "@index")", container,
               "]}}}");
    return body_of(
        shaped("compact", context, concat(R"({"e:p": [)", values, "]}"), {"--strict"}).output());
  };
  const std::string first = R"({"@id":"e:g","@graph":{"e:q":1}})";
  const std::string both = first + R"(,{"@id":"e:h","@graph":{"e:q":2}})";
  CHECK_EQUAL(concat(R"("p":[)", both, "]"), compacted("", both));
  CHECK_CONTAINS(compacted(R"(, "@set")", first), R"("p":[{"@id":"e:g",)");
}

TEST(output, a_reserved_word_as_an_id_is_compacted_to_something_readable) {
  const std::string input = R"({"e:p": [{"@id": "@handle"}, 1]})";
  CHECK_EQUAL(R"("e:p":[{"@id":"@handle"},1])", body_of(shaped("compact", "{}", input).output()));
}

TEST(output, iris_are_not_relative_to_the_base_element_of_a_page) {
  const std::string page = R"(<base href="http://far.test/"><script type="application/ld+json">
      {"@id": "s", "e:p": 1}</script>)";
  const Words flags{"--input=jsonld-html", "--base=http://near.test/"};
  CHECK_EQUAL(R"("@id":"http://far.test/s","e:p":1)",
              body_of(shaped("compact", "{}", page, flags).output()));
  CHECK_EQUAL(
      R"("@id":"s","e:p":1)",
      body_of(shaped("compact", "{}", page, flags + Words{"--compact-to-relative"}).output()));
}

TEST(output, a_json_term_takes_one_json_value_among_others) {
  CHECK_EQUAL(
      R"("e:p":["x",{"@value":2,"@type":"@json"}],"j":[1])",
      body_of(
          shaped(
              "compact", R"({"@context": {"j": {"@id": "e:p", "@type": "@json"}}})",
              R"({"e:p": ["x", {"@value": [1], "@type": "@json"}, {"@value": 2, "@type": "@json"}]})")
              .output()));
}

TEST(output, expansion_and_flattening_follow_the_text_of_the_specification) {
  const auto result = [](const Words& words, const std::string& input) {
    return parse_json(run_tool(words + Words{"--base=http://b.test/", "-"}, input).output())[0];
  };
  CHECK(result({"flatten"}, R"({"e:p": {"@list": [], "@index": "i"}})")["e:p"] ==
        parse_json(R"([{"@list": []}])"));
  CHECK(result({"expand"}, R"({"@included": [{"@id": "e:lone"}, {"e:p": []}]})")["@included"] ==
        parse_json(R"([{"e:p": []}])"));
  CHECK(
      result(
          {"expand"},
          R"({"@context": {"m": {"@id": "e:m", "@container": "@type"}}, "m": {"A": {}}})")["e:m"] ==
      parse_json(R"([{"@type": ["A"]}])"));
  CHECK(result({"expand", "--ordered"}, R"({"@nest": {"e:p": 2}, "e:p": 1})")["e:p"] ==
        parse_json(R"([{"@value": 1}, {"@value": 2}])"));
  CHECK_CONTAINS(shaped("frame", R"({"@id": "e:s", "e:p": {"@list": [{}]}})",
                        R"({"@id": "e:s", "e:p": {"@id": "e:o"}})")
                     .output(),
                 "e:o");
}

TEST(output, framed_keys_come_in_the_order_of_the_frame_unless_ordered) {
  const std::string frame =
      R"({"@context": {"@vocab": "e:", "by": {"@reverse": "e:r"}}, "z": {}, "by": {"@embed": "@never"}, "@id": "e:s", "absent": {}})";
  const std::string input =
      R"({"@id": "e:s", "e:c": 1, "e:z": 2, "e:b": 3, "@reverse": {"e:r": {"@id": "e:o"}}})";
  CHECK_EQUAL(R"("@id":"e:s","z":2,"by":{"@id":"e:o"},"absent":null,"b":3,"c":1)",
              body_of(shaped("frame", frame, input).output()));
  CHECK_EQUAL(R"("@id":"e:s","absent":null,"b":3,"c":1,"z":2,"by":{"@id":"e:o"})",
              body_of(shaped("frame", frame, input, {"--ordered"}).output()));
}

TEST(output, hints_explain_surprises_and_change_no_status) {
  const auto hint_for = [](const std::string& frame, const std::string& input,
                           const Words& flags = {}) {
    const Run run = shaped("frame", frame, input, flags + Words{"--strict"});
    CHECK_EQUAL(0, run.status);
    return run.err;
  };
  CHECK_CONTAINS(hint_for(R"({"@type": "https://e.test/T"})",
                          R"({"@type": ["http://x.test/T", "http://e.test/T"]})"),
                 "the document has http://e.test/T");
  CHECK_CONTAINS(hint_for(R"({"http://e.test/Name": {}})", R"({"http://e.test/name": 1})"),
                 "has http://e.test/name");
  const std::string signed_document =
      R"({"@type": "e:T", "e:proof": {"@graph": {"e:value": "z1"}}})";
  CHECK_CONTAINS(hint_for(R"({"@type": "e:T"})", signed_document), "--frame-default");
  CHECK_EQUAL("", hint_for(R"({"@type": "e:T"})", signed_document, {"--frame-default"}));
  CHECK_CONTAINS(
      shaped("frame", R"({"@type": "e:T"})", signed_document, {"--frame-default"}).output(), "z1");
  const auto coerced = [](const char* number) {
    return run_tool({"to-rdf", "--strict", "-"},
                    concat(typed_term("decimal").substr(0, typed_term("decimal").size() - 1),
                           ", \"n\": ", number, "}"));
  };
  CHECK_CONTAINS(coerced("0.05").err,
                 R"(hint: misspelled number: the number 0.05 becomes "5.0E-2")");
  CHECK_EQUAL(0, coerced("0.05").status);
  CHECK_EQUAL("", coerced("5").err);
}

TEST(output, prefixes_of_remote_contexts_are_reported_once_they_are_used) {
  const Scratch scratch;
  scratch.write(
      "c",
      R"({"@context": {"@vocab": "http://r.test/", "r": "http://r.test/", "again": "http://r.test/", "idle": "http://i.test/",
                         "go": {"@id": "http://o.test/GO_", "@prefix": true}, "own": "http://other.test/"}})");
  const std::string catalog = scratch.write("catalog", R"({"https://c.test/": "c"})");
  const std::string declared =
      run_rapper(
          {"-i", "jsonld", "--show-namespaces", "-f", "jsonldOffline", "-f",
           "jsonldCatalog=" + catalog, "-", kBase},
          R"({"@context": ["https://c.test/", {"own": "http://own.test/"}], "@id": "http://o.test/other",
          "p": [{"@id": "go:1"}, {"@value": "2020", "@type": "http://www.w3.org/2001/XMLSchema#gYear"}]})")
          .err;
  std::string names;
  for (const std::string_view line : split(declared, '\n')) {
    if (contains(line, "Namespace declared"))
      names += concat(before(line.substr(line.rfind(' ') + 1), '='), " ");
  }
  CHECK_EQUAL("xmlns:own xmlns:r xmlns:go xmlns:xsd ", names);
}

}  // namespace
}  // namespace rjl::test
