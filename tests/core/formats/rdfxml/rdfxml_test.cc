#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

std::string in_rdf_element(std::string_view content) {
  return concat(R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#")",
                R"( xmlns:e="http://e.test/">)", content, "</rdf:RDF>");
}

Run from_rdfxml(std::string_view xml, const Words& flags = {}) {
  return run_tool(Words{"to-rdf", "--input=rdfxml", "-"} + flags, xml);
}

Run to_rdfxml(std::string_view trig) {
  return run_tool({"convert", "--input=trig", "--format=rdfxml", "-"}, trig);
}

TEST(rdfxml, what_raptor_would_spoil_comes_back) {
  const std::string nquads = R"(_:1 <http://e.test/p> _:a.b .
_:a.b <http://e.test/p> _:1 .
<urn:s> <http://e.test/1é> "<b x='1'>&"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral> .
<urn:s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#_1> " \r\n\t]]>e\u0301"@en-GB .
<urn:s> <urn:p> ""^^<urn:T> .
<urn:s> <urn:p> ""@en .
<urn:s> <urn:p> " " .
)";
  const Run back = from_rdfxml(to_rdfxml(nquads).output(), {"--strict"});
  CHECK_DATASET(nquads, back.output());
}

TEST(rdfxml, a_statement_that_it_cannot_hold_is_a_warning) {
  for (const char* rest :
       {"<http://e.test/1> 1", "<http://e.test/> 1", R"(<urn:p> "\u0001")",
        "<http://www.w3.org/1999/02/22-rdf-syntax-ns#li> 1",
        "<http://www.w3.org/1999/02/22-rdf-syntax-ns#about> 1", R"(<urn:p> "\uFFFF")"}) {
    const Run run = to_rdfxml(concat("<urn:s> <urn:p> 'kept' ; ", rest, " ."));
    CHECK_CONTAINS(run.err, "statement dropped");
    CHECK_EQUAL("<urn:s> <urn:p> \"kept\" .\n", from_rdfxml(run.output()).output());
  }
  const Run run = to_rdfxml("<urn:g> { <urn:s> <urn:p> 'x'@ar--rtl }");
  CHECK_CONTAINS(run.err, "graph name dropped");
  CHECK_CONTAINS(run.err, "base direction dropped");
  CHECK_EQUAL("<urn:s> <urn:p> \"x\"@ar .\n", from_rdfxml(run.output()).output());
}

TEST(rdfxml, prefixes_carry_over_both_ways_and_content_tells_the_syntax) {
  const std::string xml =
      to_rdfxml("<urn:s> <urn:p> 1 . PREFIX my: <urn:x:> my:s my:p 2 .").output();
  CHECK_CONTAINS(xml, "<my:p ");
  CHECK_CONTAINS(run_tool({"convert", "--format=turtle", "-"}, xml).output(), "my:s\n    my:p 2 .");
}

TEST(rdfxml, a_written_label_never_meets_a_generated_one) {
  CHECK_DATASET("_:a <http://e.test/p> _:b .\n",
                from_rdfxml(in_rdf_element(R"(<rdf:Description><e:p rdf:nodeID="genid1"/>)"
                                           "</rdf:Description>"))
                    .output());
}

TEST(rdfxml, no_entity_is_loaded_from_a_file) {
  const Scratch scratch;
  const std::string text = scratch.write("secret.txt", "swordfish");
  const std::string declarations = scratch.write("secret.dtd", "<!ENTITY x 'swordfish'>");
  const std::string body =
      in_rdf_element(R"(<rdf:Description rdf:about="urn:s"><e:p>&x;</e:p></rdf:Description>)");
  for (const std::string& type : {concat("[<!ENTITY x SYSTEM '", text, "'>]"),
                                  concat("[<!ENTITY % d SYSTEM '", declarations, "'> %d;]"),
                                  concat("SYSTEM '", declarations, "'")}) {
    const Run run = from_rdfxml(concat("<!DOCTYPE r ", type, ">", body));
    CHECK_LACKS(run.out + run.err, "swordfish");
    CHECK_CONTAINS(lower_case(run.err), "entity");
  }
  CHECK_CONTAINS(from_rdfxml("<!DOCTYPE r [<!ENTITY x 'inner'>]>" + body, {"--strict"}).output(),
                 "\"inner\"");
}

TEST(rdfxml, bad_input_is_an_error_with_its_line) {
  const std::string good = in_rdf_element("\n<e:T rdf:about='urn:s'/>\n");
  for (const std::string& bad : {good.substr(0, good.size() - 3), in_rdf_element("\n\n<e:T></e:U>"),
                                 in_rdf_element("\n\n<e:T rdf:nodeID='1'/>")}) {
    const Run run = from_rdfxml(bad);
    CHECK_EQUAL(1, run.status);
    CHECK_CONTAINS(run.err, ":3:");
  }
  CHECK_EQUAL(1, from_rdfxml("").status);
  CHECK_CONTAINS(from_rdfxml(in_rdf_element("<e:T rdf:about='a'/>")).err, "relative IRI");
  CHECK_CONTAINS(from_rdfxml(in_rdf_element("<e:T><e:p rdf:parseType='Triple'/></e:T>")).err,
                 "RDF 1.2");
}

TEST(rdfxml, an_attribute_that_loses_its_language_is_a_warning) {
  const auto warnings = [](std::string_view attributes) {
    return from_rdfxml(in_rdf_element(
                           concat("<e:T xml:lang='de'><e:p><e:T ", attributes, "/></e:p></e:T>")))
        .err;
  };
  CHECK_CONTAINS(warnings("rdf:about='urn:s' e:q = 'Rad'"), "language dropped: \"e:q\"");
  CHECK_EQUAL("", warnings("e:q='Rad' xml:lang=''"));
  CHECK_EQUAL("", warnings("rdf:about='urn:s' rdf:type='urn:T' xmlns:x='urn:x'"));
}

TEST(rdfxml, nesting_is_limited_by_max_depth) {
  const std::string xml =
      in_rdf_element("<!-- <a><a> --><e:T e:q='/>'><e:p><![CDATA[<a>]]></e:p><e:p/></e:T><e:T/>");
  CHECK_EQUAL(5, count_lines(from_rdfxml(xml, {"--max-depth=3"}).output()));
  CHECK_CONTAINS(from_rdfxml(xml, {"--max-depth=2"}).err, "limit exceeded");
}

}  // namespace
}  // namespace rjl::test
