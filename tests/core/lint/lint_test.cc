#include "core/lint/datatypes.h"
#include "core/lint/linter.h"
#include "core/lint/vocabularies.h"
#include "core/rdf/vocabulary.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

struct LexicalSpace {
  std::string_view datatype;
  /// Texts with | between them.
  std::string_view valid;
  std::string_view invalid;
};

// clang-format off
constexpr LexicalSpace kLexicalSpaces[] = {
    {"integer", "0|-0|+007|123456789012345678901234567890", "|+|1.0|1e3| 1|1,000|--1"},
    {"decimal", "1.|.5|-0.0|+1", "|.|1e3|INF|1.2.3"},
    {"double", "1|1.E3|.5e-2|INF|+INF|-INF|NaN|1e999", "|e3|1e|1e1.5|inf|+NaN|Infinity|0x1"},
    {"boolean", "true|false|1|0", "|True|yes|01"},
    {"byte", "-128|127|+0000127", "-129|128"},
    {"long", "-9223372036854775808|9223372036854775807", "-9223372036854775809|9223372036854775808"},
    {"unsignedLong", "-0|18446744073709551615", "-1|18446744073709551616"},
    {"positiveInteger", "1|+01", "0|-0|-1"},
    {"negativeInteger", "-1|-100", "0|-0|1"},
    {"nonPositiveInteger", "0|+0|-5", "1"},
    {"date", "2000-02-29|0000-02-29|-0044-03-15|12345-01-01Z|2020-01-01-14:00|2020-01-01+13:59",
     "|1900-02-29|2023-04-31|2020-1-1|020-01-01|02020-01-01|+2020-01-01|2020-01-01+14:01|2020-01-01T00:00:00"},
    {"dateTime", "2020-01-01T00:00:00|2020-01-01T24:00:00.00Z|2020-01-01T23:59:59.123+01:00",
     "2020-01-01|2020-01-01 00:00:00|2020-01-01T00:00|2020-01-01T24:00:00.1|2020-01-01T23:59:60|2020-01-01T00:00:00.|2020-01-01T00:00:00+0100"},
    {"dateTimeStamp", "2020-01-01T00:00:00Z", "2020-01-01T00:00:00"},
    {"time", "00:00:00|24:00:00|12:00:00.5Z", "12:00|24:00:01|1:00:00"},
    {"gYear", "2020|-0001|2020Z|2020-05:00", "20|2020-05"},
    {"gYearMonth", "2020-12", "2020-13|2020"},
    {"gMonthDay", "--02-29", "--02-30|02-28"},
    {"gMonth", "--12|--01Z", "--13|--01--|12"},
    {"gDay", "---31", "---32|---00|31"},
    {"duration", "P1Y|-P1M|PT1M|P0D|P1Y2M3DT4H5M6.7S", "|P|PT|P1DT|P1S|P1W|P1.5D|P1M1Y|+P1D|P-1D"},
    {"yearMonthDuration", "P1Y|P1Y2M", "P1D|PT1M|P1YT"},
    {"dayTimeDuration", "P1D|PT1M", "P1M|P1Y"},
    {"hexBinary", "|0aFF", "0|0g"},
    {"base64Binary", "|AQID|AQI=|AQ==|A Q = =|AQID AQID", "A|AQ=|AR==|AQJ=|====|AQ==AQID|AQID\nAQID| AQID"},
    {"language", "en|en-GB-1996", "|en_GB|zh-classical"},
    {"normalizedString", "| a  b ", "a\tb|a\n"},
    {"token", "|a b", " a|a |a  b"},
    {"NMTOKEN", "1.a:é", "|a b"},
    {"Name", ":a|_1|é.", "|1a|-a"},
    {"NCName", "a-1", "a:b"},
    {"anyURI", "|not a URI", "\uFFFF"},
};
// clang-format on

std::string problem_with(std::string_view text, std::string_view xsd_name) {
  return lint::problem_with_literal(text, concat(rdf::kXsdNamespace, xsd_name)).value_or("");
}

TEST(lint, each_datatype_allows_its_lexical_space_and_no_more) {
  for (const auto& [datatype, valid, invalid] : kLexicalSpaces) {
    for (const std::string_view text : split(valid, '|'))
      CHECK_EQUAL("", problem_with(text, datatype));
    for (const std::string_view text : split(invalid, '|'))
      CHECK_CONTAINS(problem_with(text, datatype), concat(quote(text), " is no xsd:", datatype));
  }
}

TEST(lint, an_ill_typed_literal_is_told_what_would_fit) {
  CHECK_CONTAINS(problem_with("2020", "date"), "would fit xsd:gYear");
  CHECK_CONTAINS(problem_with("1e3", "decimal"), "would fit xsd:double");
  CHECK_CONTAINS(problem_with("300", "byte"), "from -128 up to 127; it would fit xsd:integer");
  CHECK_CONTAINS(problem_with("1 ", "int"), "remove the white space");
}

TEST(lint, an_unknown_term_is_reported_only_if_a_term_is_close) {
  const auto about = [](std::string_view iri) { return lint::problem_with_term(iri).value_or(""); };
  CHECK_CONTAINS(about("http://www.w3.org/2002/07/owl#class"), "owl:Class?");
  CHECK_CONTAINS(about("http://www.w3.org/2004/02/skos/core#prefLable"), "skos:prefLabel?");
  CHECK_CONTAINS(about("http://www.w3.org/ns/shacl#dataType"), "sh:datatype?");
  CHECK_CONTAINS(about("http://purl.org/dc/terms/licence"), "dcterms:license?");
  CHECK_CONTAINS(about("http://purl.org/dc/elements/1.1/created"), "dcterms:created");
  CHECK_CONTAINS(about(concat(rdf::kRdfNamespace, "label")), "rdfs:label");
  for (const char* name : {"", "_1", "_12345", "type", "somethingNew"})
    CHECK_EQUAL("", about(concat(rdf::kRdfNamespace, name)));
}

std::string hints_for_iri(std::string_view iri) {
  struct Discard : rdf::Sink {
    void add(const rdf::Quad& /*quad*/) override {}
  } sink;
  std::string hints;
  Reporter reporter(nullptr, false, SIZE_MAX);
  reporter.set_hint_handler([&](const Diagnostic& hint) { hints += hint.message(); });
  const rdf::Term term = rdf::Term::iri(iri);
  lint::make_linter(sink, reporter)->add({term, term, term});
  return hints;
}

TEST(lint, an_iri_is_held_to_rfc_3987) {
  for (const char* iri : {"http://e.test/%C3%a9é😀", "http://u:p@[::1]:80/a:b", "http://e.test:/",
                          "http://e.test/?\uE000", "http://e.test?a:b", "geo:1,2", "time://a"})
    CHECK_EQUAL("", hints_for_iri(iri));
  for (const char* iri :
       {"urn:a%", "urn:a%4", "urn:%zz", "urn:\uE000", "urn:?a#\uE000", "urn:\u0085", "urn:\u200E",
        "urn:\uFFFD", "http://e.test/?a[]=1", "http://e.test:port/"}) {
    CHECK_CONTAINS(hints_for_iri(iri), "nonstandard IRI");
  }
}

}  // namespace
}  // namespace rjl::test
