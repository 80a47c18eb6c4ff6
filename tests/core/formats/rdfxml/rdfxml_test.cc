#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/trip.h"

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

TEST(rdfxml, awkward_terms_come_back) {
  const std::string nquads = R"(_:1 <http://e.test/p> _:a.b .
_:a.b <http://e.test/p> _:1 .
<urn:s> <http://e.test/1é> "<b x='1'>&"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral> .
<urn:s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#_1> " \r\n\t]]>e\u0301"@en-GB .
<urn:s> <urn:p> ""^^<urn:T> .
<urn:s> <urn:p> ""@en .
<urn:s> <urn:p> " " .
<urn:s?a&b> <http://e.test/?a&b=%C3%A9> <urn:o?a&b'> .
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

/// The content stands on line 2, within a node element for <urn:s>.
Result read_properties(std::string_view content, const Options& options = {}) {
  return Trip{"rdfxml", "nquads", options}.of(in_rdf_element(
      concat("<rdf:Description rdf:about='urn:s'>\n", content, "</rdf:Description>")));
}

TEST(rdfxml, what_the_grammar_has_no_place_for_is_a_warning_at_its_place) {
  for (const auto& [content, warning] : {
           std::pair("<e:p rdf:resource='urn:o'>  é</e:p>", "2:29: RDF/XML: \"é\""),
           {"<!--é--> a <e:p rdf:resource='urn:o'/>", "2:10: RDF/XML: \"a\""},
           {" <e:p>a<rdf:Description rdf:about='urn:o'/></e:p>", "2:2: RDF/XML: \"a\""},
           {"<e:p e:q='1'><rdf:Description rdf:about='urn:o'/></e:p>", "2:1: RDF/XML: \"e:q\""},
           {"<e:p about='urn:x'><rdf:Description about='urn:o'/></e:p>", "\"rdf:about\""},
           {"\t<e:p\nrdf:datatype='urn:T' resource='urn:o'/>", "2:2: RDF/XML: \"rdf:datatype\""},
           {"<e:p><rdf:Description rdf:bagID='b' rdf:about='urn:o'/></e:p>", "2:6: RDF/XML"},
           {"<e:p rdf:resource='urn:o'/><e:q rdf:aboutEach='urn:b'><e:T/></e:q>", "2:28: RDF/XML"},
       }) {
    const Result result = read_properties(content);
    CHECK_EQUAL("<urn:s> <http://e.test/p> <urn:o> .\n", result.text);
    CHECK_CONTAINS(result.warnings, warning);
    CHECK_CONTAINS(read_properties(content, options_with(&Options::strict)).failure(), warning);
  }
}

TEST(rdfxml, an_xml_literal_is_canonical) {
  CHECK_CONTAINS(
      read_properties("<e:p rdf:parseType='Literal' xmlns:a='urn:z' xmlns:u='urn:unused'>"
                      "<b xmlns='urn:b' a:y='&#9;' e:z='>' c='&quot;'><i xmlns=''/><e:i/></b>"
                      "<!-- c --><?pi  d?><![CDATA[<&>]]>&#13;<e:i/></e:p>")
          .clean(),
      R"("<b xmlns=\"urn:b\" xmlns:a=\"urn:z\" xmlns:e=\"http://e.test/\" c=\"&quot;\" e:z=\">\" )"
      R"(a:y=\"&#x9;\"><i xmlns=\"\"></i><e:i></e:i></b><!-- c --><?pi d?>&lt;&amp;&gt;&#xD;)"
      R"(<e:i xmlns:e=\"http://e.test/\"></e:i>"^^)");
}

TEST(rdfxml, a_collection_of_daml_has_its_own_vocabulary) {
  const std::string text =
      read_properties("<e:p rdf:parseType='daml:collection'><e:T/></e:p>").clean();
  for (const char* name : {"first", "rest", "nil", "List"})
    CHECK_CONTAINS(text, concat("<http://www.daml.org/2001/03/daml+oil#", name, ">"));
}

TEST(rdfxml, a_local_name_may_be_empty_or_start_with_a_digit) {
  CHECK_EQUAL("<urn:s> <urn:1> \"a\" .\n<urn:s> <http://e.test/2> \"b\" .\n",
              read_properties("<n: xmlns:n='urn:1'>a</n:><e:2 xmlns='urn:x'>b</e:2>").clean());
  CHECK_CONTAINS(read_properties("<n:1 xmlns='urn:x'/>").failure(), "is not declared");
}

TEST(rdfxml, lenient_repairs_an_iri) {
  const std::string content = "<e:p rdf:resource=' http://e.test/a b '/>";
  const Result repaired = read_properties(content, options_with(&Options::lenient));
  CHECK_EQUAL("<urn:s> <http://e.test/p> <http://e.test/a%20b> .\n", repaired.text);
  CHECK_CONTAINS(repaired.warnings, "2:1: mended IRI");
  CHECK_CONTAINS(read_properties(content).warnings, "2:1: malformed IRI");
}

TEST(rdfxml, declared_encodings_and_all_line_ends_are_read_in_any_pieces) {
  const std::string body = in_rdf_element(
      "<rdf:Description rdf:about='urn:s'><e:p>§\r\n<![CDATA[\r\n\r]]></e:p></rdf:Description>");
  for (const auto& [declared, real] : {std::pair("UTF-8", "UTF-8"),
                                       {"ISO-8859-1", "ISO-8859-1"},
                                       {"windows-1251", "windows-1251"},
                                       {"x-sjis", "Shift_JIS"},
                                       {"UTF-16", "UTF-16"},
                                       {"UTF-16", "UTF-16BE"},
                                       {"UTF-16", "UTF-8"},
                                       {"IBM037", "IBM037"}}) {
    const std::string xml = concat("<?xml version='1.0' encoding='", declared, "'?>", body);
    const std::string bytes = run({"iconv", "-f", "UTF-8", "-t", real}, xml).output();
    Trip trip{"rdfxml"};
    for (const size_t size : {1000, 1}) {
      trip.piece_size = trip.options.large_size = size;
      CHECK_EQUAL("<urn:s> <http://e.test/p> \"§\\n\\n\\n\" .\n", trip.of(bytes).clean());
    }
  }
}

TEST(rdfxml, what_is_something_else_is_named) {
  for (const auto& [text, name] : {
           std::pair("<!doctype html>\n<title>404</title>", "an HTML page"),
           {"<html><body><br></body></html>", "an HTML page"},
           {"<Ontology xmlns='http://www.w3.org/2002/07/owl#' "
            "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><Prefix name=''/></Ontology>",
            "OWL/XML"},
           {"# Pizza\nPrefix(:=<urn:x>)\nOntology()", "functional syntax"},
           {"Prefix: : <urn:x>\nOntology:", "Manchester syntax"},
           {"@prefix e: <urn:e:> .", "Turtle"},
           {"<urn:s> <urn:p> <urn:o> .", "Turtle"},
           {"<feed xmlns='http://www.w3.org/2005/Atom'><id>1</id></feed>", "without the RDF"},
           {"<a xmlns='http://e.test/'><b><c>1</c></b></a>", "without the RDF"},
           {"<RDF xmlns='https://www.w3.org/1999/02/22-rdf-syntax-ns#'/>", "without the RDF"},
           {"404: Not Found", "not XML"},
       }) {
    CHECK_CONTAINS(Trip{"rdfxml"}.of(text).failure(), name);
  }
}

TEST(rdfxml, entities_within_entities_meet_the_limit_and_a_cycle_is_an_error) {
  std::string type = "<!DOCTYPE r [<!ENTITY loop '&loop;'><!ENTITY e0 ''>";
  for (int level = 1; level < 40; ++level) {
    const std::string inner = concat("&e", std::to_string(level - 1), ";");
    type += concat("<!ENTITY e", std::to_string(level), " '", inner, inner, "'>");
  }
  for (const auto& [content, problem] : {std::pair("<e:T e:p='&e39;'/>", "limit exceeded"),
                                         {"<e:T><e:p>&e39;</e:p></e:T>", "limit exceeded"},
                                         {"<e:T><e:p>&loop;</e:p></e:T>", "loop"}}) {
    CHECK_CONTAINS(Trip{"rdfxml"}.of(concat(type, "]>", in_rdf_element(content))).failure(),
                   problem);
  }
}

TEST(rdfxml, namespaces_beyond_the_root_element_come_back) {
  std::string nquads;
  for (int number = 0; number < 3000; ++number) {
    nquads += concat("<urn:s> <urn:n", std::to_string(number / 2), ":p> \"",
                     std::string(200 + number % 2, 'x'), "\" .\n");
  }
  const std::string xml = Trip{"nquads", "rdfxml"}.of(nquads).clean();
  CHECK_EQUAL(nquads, Trip{"rdfxml"}.of(xml).clean());
}

TEST(rdfxml, nesting_is_limited_by_max_depth) {
  const std::string xml =
      in_rdf_element("<!-- <a><a> --><e:T e:q='/>'><e:p><![CDATA[<a>]]></e:p><e:p/></e:T><e:T/>");
  CHECK_EQUAL(5, count_lines(from_rdfxml(xml, {"--max-depth=3"}).output()));
  CHECK_CONTAINS(from_rdfxml(xml, {"--max-depth=2"}).err, "limit exceeded");
}

}  // namespace
}  // namespace rjl::test
