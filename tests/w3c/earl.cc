// https://www.w3.org/TR/EARL10-Schema/
#include "tests/w3c/earl.h"

#include <ctime>
#include <set>

#include "core/base/text.h"

namespace rjl::test {
namespace {

constexpr std::string_view kHead = R"(@prefix dc: <http://purl.org/dc/terms/> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix earl: <http://www.w3.org/ns/earl#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

<#raptor-jsonld> a doap:Project, earl:TestSubject, earl:Software ;
  doap:name "raptor-jsonld" ;
  doap:description "JSON-LD 1.1, YAML-LD, RDFC-1.0 and aREF for Raptor and librdf"@en ;
  doap:programming-language "C++" ;
  doap:implements <https://www.w3.org/TR/json-ld11-api/>, <https://www.w3.org/TR/json-ld11-framing/>,
    <https://www.w3.org/TR/yaml-ld/>, <https://www.w3.org/TR/rdf-canon/> ;
  doap:release [ doap:revision ")" PACKAGE_VERSION R"(" ] .

<#runner> a earl:Assertor, earl:Software ;
  foaf:name "The test runner of raptor-jsonld" .

)";

std::string now() {
  const time_t seconds = time(nullptr);
  char text[32];
  std::strftime(text, sizeof text, "%FT%TZ", std::gmtime(&seconds));
  return concat("\"", text, "\"^^xsd:dateTime");
}

std::set<std::string>& disputed_tests() {
  static std::set<std::string> iris;
  return iris;
}

}  // namespace

void skip_as_disputed(const std::string& iri, const std::string& reason) {
  disputed_tests().insert(iri);
  throw Skipped{reason};
}

std::string earl_report(const std::vector<Test>& tests) {
  const std::string date = now();
  std::string report = concat(
      kHead, "<> foaf:primaryTopic <#raptor-jsonld> ;\n  foaf:maker <#runner> ;\n  dc:issued ",
      date, " .\n");
  for (const Test& test : tests) {
    const bool has_run = test.outcome == Outcome::passed || test.outcome == Outcome::failed ||
                         disputed_tests().contains(test.name);
    if (!has_run || !test.name.starts_with("https://w3c.github.io/")) continue;
    report += concat(
        "\n[] a earl:Assertion ;\n  earl:assertedBy <#runner> ;\n  earl:subject <#raptor-jsonld> "
        ";\n  earl:test <",
        test.name,
        "> ;\n  earl:mode earl:automatic ;\n  earl:result [ a earl:TestResult ; earl:outcome earl:",
        test.outcome == Outcome::passed ? "passed" : "failed", " ; dc:date ", date, " ] .\n");
  }
  return report;
}

}  // namespace rjl::test
