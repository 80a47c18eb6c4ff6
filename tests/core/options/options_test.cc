// What an option changes: each test does the same thing with it and without it. The options that
// belong to a larger subject, such as limits, the cache or TLS, are tested with that subject.
#include "tests/support/json.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

/// What raptor-jsonld prints for `input`, without white space.
std::string squeezed_output(const Words& arguments, std::string_view input) {
  std::string text = run_tool(arguments + Words{"-"}, input).output();
  std::erase_if(text, is_space);
  return text;
}

/// The @id of each node in a JSON array, in order, each followed by a space.
std::string ids_in_order(std::string_view json) {
  std::string ids;
  for (const Json::Value& node : parse_json(json)) ids += node["@id"].asString() + " ";
  return ids;
}

TEST(options, ordered_sorts_the_keys_that_a_parser_reads) {
  const std::string input = R"({"@id": "e:s", "e:b": "1", "e:a": "2"})";
  const std::string a = "<e:s> <e:a> \"2\" .\n";
  const std::string b = "<e:s> <e:b> \"1\" .\n";
  CHECK_EQUAL(b + a, read("jsonld", input).clean());
  CHECK_EQUAL(a + b, read("jsonld", input, {"ordered"}).clean());
}

TEST(options, ordered_sorts_flattened_nodes) {
  const std::string input = R"([{"@id": "e:z", "e:p": 1}, {"@id": "e:a", "e:p": 1}])";
  CHECK_EQUAL("e:z e:a ", ids_in_order(squeezed_output({"flatten"}, input)));
  CHECK_EQUAL("e:a e:z ", ids_in_order(squeezed_output({"flatten", "--ordered"}, input)));
}

TEST(options, ordered_sorts_blank_nodes_among_the_iris_that_a_serializer_writes) {
  const std::string nquads = "<e:a> <e:p> \"1\" .\n_:b <e:p> \"1\" .\n<A:a> <e:p> \"1\" .\n";
  CHECK_EQUAL("A:a e:a _:b ", ids_in_order(write("jsonld-expanded", nquads).clean()));
  CHECK_EQUAL("A:a _:b e:a ", ids_in_order(write("jsonld-expanded", nquads, "ordered").clean()));
}

TEST(options, frame_default_leaves_out_what_named_graphs_say) {
  const Scratch scratch;
  const std::string frame = "frame=" + scratch.write("frame", document(R"("@type": "T")"));
  const std::string nquads = statements("e:s a e:T; e:p 1 . e:g { e:s e:q 2 }");
  CHECK_DATASET(statements("e:s a e:T; e:p 1; e:q 2 ."),
                read("jsonld", write("jsonld", nquads, frame).clean()).clean());
  CHECK_DATASET(statements("e:s a e:T; e:p 1 ."),
                read("jsonld", write("jsonld", nquads, frame + " frameDefault").clean()).clean());
}

TEST(options, compact_arrays_off_keeps_an_array_of_one) {
  const std::string nquads = "<urn:s> <urn:p> \"x\" .";
  CHECK(parse_json(write("jsonld", nquads).clean())["urn:p"] == "x");
  const Json::Value kept = parse_json(write("jsonld", nquads, "compactArrays=0").clean());
  CHECK(kept["@graph"][0]["urn:p"] == parse_json(R"(["x"])"));
}

TEST(options, compact_to_relative_is_off_for_rdf_and_on_for_a_document) {
  const std::string iri = concat(kBase, "s");
  const std::string nquads = concat("<", iri, "> <urn:p> \"x\" .");
  const auto id_in = [](const std::string& json) { return parse_json(json)["@id"].asString(); };
  CHECK_EQUAL(iri, id_in(write("jsonld", nquads).clean()));
  CHECK_EQUAL("s", id_in(write("jsonld", nquads, "compactToRelative").clean()));

  const Scratch scratch;
  const Words compact{"compact", "--base", kBase, "--context", scratch.write("context", "{}")};
  const std::string input = R"({"@id": "s", "urn:p": "x"})";
  CHECK_EQUAL("s", id_in(squeezed_output(compact, input)));
  CHECK_EQUAL(iri, id_in(squeezed_output(compact + Words{"--compact-to-relative=0"}, input)));
}

TEST(options, use_rdf_type_writes_a_type_as_a_property) {
  const std::string nquads = statements("e:s a e:T .");
  CHECK(parse_json(write("jsonld-expanded", nquads).clean()) ==
        parse_json(R"([{"@id": "http://e.test/s", "@type": ["http://e.test/T"]}])"));
  CHECK(parse_json(write("jsonld-expanded", nquads, "useRdfType").clean()) ==
        parse_json(R"([{"@id": "http://e.test/s",
          "http://www.w3.org/1999/02/22-rdf-syntax-ns#type": [{"@id": "http://e.test/T"}]}])"));
}

TEST(options, produce_generalized_rdf_keeps_a_blank_predicate) {
  const std::string input = R"({"@id": "e:s", "_:p": "x"})";
  CHECK_EQUAL("", squeezed_output({"to-rdf"}, input));
  CHECK_DATASET("<e:s> _:p \"x\" .",
                run_tool({"to-rdf", "--produce-generalized-rdf", "-"}, input).output());
}

TEST(options, max_document_bytes_bounds_a_downloaded_input_and_nothing_else) {
  Web web;
  const std::string input = naming("c");
  web.server.serve("/doc", json_reply(input));
  web.server.serve("/c", json_reply(kContext + std::string(1000, ' ')));
  const auto limited_to = [](size_t bytes, const std::string& source) {
    return run_tool({"to-rdf", "--max-document-bytes=" + std::to_string(bytes), source});
  };
  const std::string expected = statements("[] e:p 1 .");
  CHECK_DATASET(expected, run_tool({"to-rdf", web.server.url("/doc")}).output());
  CHECK_DATASET(expected, limited_to(input.size(), web.server.url("/doc")).output());
  const Run refused = limited_to(input.size() - 1, web.server.url("/doc"));
  CHECK_EQUAL(1, refused.status);
  CHECK_EQUAL("", refused.out);
  CHECK_CONTAINS(refused.err, "limit exceeded");
  CHECK_CONTAINS(refused.err, "--max-document-bytes");
  CHECK_DATASET(expected, limited_to(1, web.cache.write("doc", document(R"("p": 1)"))).output());
}

TEST(options, max_redirects_bounds_the_steps_of_one_load) {
  Web web;
  web.server.serve("/c", redirect_to("/second"));
  web.server.serve("/second", redirect_to("/third"));
  web.server.serve("/third", json_reply(kContext));
  CHECK_CONTAINS(web.read("maxRedirects=1").failure(), "jsonldMaxRedirects");
  CHECK_EQUAL(2, web.server.requests().size());
  check_is_read(web.read("maxRedirects=2"));
  check_is_read(web.read());
}

TEST(options, max_alias_expansion_bounds_what_aliases_repeat) {
  const std::string yaml = "e:p: &list [1, 2, 3, 4, 5]\ne:q: *list\n";
  CHECK_EQUAL(10, count_lines(read("yamlld", yaml).clean()));
  CHECK_CONTAINS(read("yamlld", yaml, {"maxAliasExpansion=3"}).failure(),
                 "jsonldMaxAliasExpansion");
}

TEST(options, www_timeout_shortens_the_timeout) {
  Web web;
  web.server.serve("/c", {200, "", "", Reply::Manner::silent});
  const std::string cause = "timed out after the limit of 1 s that wwwTimeout sets";
  CHECK_CONTAINS(web.read("wwwTimeout=1").failure(), cause);
  CHECK_CONTAINS(run_rapper({"-i", "jsonld", "-f", "wwwTimeout=1", "-", "file:///doc"},
                            naming(web.server.url("/c")))
                     .err,
                 cause);
}

TEST(options, www_timeout_lengthens_the_timeout_unless_it_is_0) {
  Web web;
  Reply late = json_reply(kContext);
  late.manner = Reply::Manner::late;
  web.server.serve("/c", late);
  CHECK_CONTAINS(web.read("timeout=1 wwwTimeout=0").failure(), "1 s that jsonldTimeout");
  check_is_read(web.read("timeout=1 wwwTimeout=60"));
}

}  // namespace
}  // namespace rjl::test
