// Warnings, hints and errors by their codes. The W3C suites test the specification's error codes.
#include <stdexcept>

#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/pages.h"
#include "tests/support/process.h"
#include "tests/support/processor.h"

namespace rjl::test {
namespace {

struct WarningCase {
  const char* name;
  const char* syntax;
  /// How the one warning starts.
  const char* warning;
  std::string faulty;
  /// What is still read from the faulty input, in TriG.
  const char* kept;
  /// The input with the fault put right, which must give no warning.
  std::string corrected;
  std::string options = {};
};

std::vector<WarningCase> jsonld_warning_cases() {
  return {{"a keyword of contexts in a node", "jsonld", R"(misplaced keyword: "@vocab")",
           R"({"@vocab": "urn:", "urn:p": 1})", "[] <urn:p> 1 .",
           R"({"@context": {"@vocab": "urn:"}, "urn:p": 1})"},
          {"a language on a node", "jsonld", R"(misplaced keyword: "@language")",
           R"({"@language": "en", "urn:p": "x"})", "[] <urn:p> 'x' .",
           R"({"urn:p": {"@language": "en", "@value": "x"}})"},
          {"a direction on a node", "jsonld", R"(misplaced keyword: "@direction")",
           R"({"@direction": "rtl", "urn:p": "x"})", "[] <urn:p> 'x' .", R"({"urn:p": "x"})"},
          {"a context under @nest", "jsonld", R"(misplaced keyword: "@context")",
           R"({"@nest": {"@context": {"@language": "en"}, "urn:p": "x"}})", "[] <urn:p> 'x' .",
           R"({"@context": {"@language": "en"}, "@nest": {"urn:p": "x"}})"},
          {"half a character", "jsonld", "lone surrogate: ", R"({"urn:p": "\ud83d"})",
           R"([] <urn:p> "\uFFFD" .)", R"({"urn:p": "\ud83d\ude00"})"},
          {"a number beyond a double", "jsonld", R"(number out of range: "1e309")",
           R"({"urn:p": 1e309})", "[] <urn:p> 'INF'^^xsd:double .", R"({"urn:p": 1e308})"},
          {"a direction on a value", "jsonld",
           "base direction dropped: ", R"({"urn:p": {"@value": "x", "@direction": "rtl"}})",
           "[] <urn:p> 'x' .", R"({"urn:p": {"@value": "x"}})"}};
}

std::vector<WarningCase> aref_warning_cases() {
  return {{"an _id that is not its subject", "aref", R"(conflicting _id: "urn:t")",
           R"({"urn:s": {"_id": "urn:t", "a": "foaf_A"}, "urn:u": {"a": "foaf_B"}})",
           "<urn:u> a foaf:B .", R"({"urn:s": {"_id": "<urn:s>", "a": "foaf_A"}})"},
          {"a prefix in upper case", "aref", R"(invalid namespace: "E")",
           R"({"_ns": {"E": "urn:", "f": "urn:f:"}, "a": "f_T"})", "[] a <urn:f:T> .",
           R"({"_ns": {"e": "urn:", "f": "urn:f:"}, "a": "f_T"})"},
          {"a relative namespace", "aref", R"(invalid namespace: "foaf")",
           R"({"_ns": {"foaf": "here/"}, "a": "foaf_A"})", "[] a foaf:A .",
           R"({"_ns": {"foaf": "urn:here/"}, "a": "foaf_A"})"},
          {"an _ns that is no IRI and no date", "aref-yaml", R"(invalid namespace: "nonsense")",
           "_ns: nonsense\na: foaf_A", "[] a foaf:A .", "_ns: http://e.test/\na: foaf_A"}};
}

std::vector<WarningCase> page_warning_cases() {
  const std::string sound = script_of(R"({"urn:p": "é"})");
  return {{"a script in character references", "jsonld-html", "escaped script: ",
           script_of("{&quot;urn:p&quot;: 1}"), "[] <urn:p> 1 .", sound, "lenient"},
          {"a Latin-1 byte in a UTF-8 page", "jsonld-html", "undecodable bytes: ",
           script_of("{\"urn:p\": \"\xe9\"}"), R"([] <urn:p> "\uFFFD" .)", sound, "lenient"}};
}

void check_warning_case(const WarningCase& given) {
  const Result warned = read(given.syntax, given.faulty, {given.options});
  CHECK_EQUAL("", warned.errors);
  CHECK_CONTAINS(warned.warnings, given.warning);
  CHECK_CONTAINS(warned.warnings, "[line 1, column ");
  CHECK_EQUAL(1, count_lines(warned.warnings));
  CHECK_DATASET(statements(given.kept), warned.text);
  CHECK_CONTAINS(read(given.syntax, given.faulty, {given.options + " strict"}).failure(),
                 given.warning);
  CHECK(!read(given.syntax, given.corrected, {given.options}).clean().empty());
}

const bool are_warning_cases_added = add_generator([] {
  for (const auto& cases : {jsonld_warning_cases(), aref_warning_cases(), page_warning_cases()}) {
    for (const WarningCase& given : cases)
      add_test("diagnostics", given.name, [given] { check_warning_case(given); });
  }
});

TEST(diagnostics, a_null_character_gets_a_warning_only_on_its_way_into_raptor) {
  const std::string input = R"({"@id": "urn:s", "urn:p": "a\u0000b"})";
  const std::string nquads = R"(<urn:s> <urn:p> "a\u0000b" .)";
  const Result parsed = read("jsonld", input);
  CHECK_CONTAINS(parsed.warnings, "null character: ");
  CHECK_DATASET(nquads, parsed.text);
  CHECK_CONTAINS(read("jsonld", input, {"strict"}).failure(), "null character: ");
  CHECK_DATASET(nquads, run_tool({"to-rdf", "--strict", "-"}, input).output());
  CHECK(!read("jsonld", R"({"urn:p": "a\u0001b"})").clean().empty());
}

TEST(diagnostics, lenient_turns_the_error_of_a_script_into_script_skipped) {
  const std::string page = script_of(R"({"@id": 5})") + script_of(R"({"urn:p": 1})");
  CHECK_CONTAINS(read("jsonld-html", page).failure(), "invalid @id value");
  const Result lenient = read("jsonld-html", page, {"lenient"});
  CHECK_EQUAL("", lenient.errors);
  CHECK_CONTAINS(lenient.warnings, "script skipped: invalid @id value");
  CHECK_DATASET(statements("[] <urn:p> 1 ."), lenient.text);
}

TEST(diagnostics, too_many_warnings_comes_only_if_one_is_held_back) {
  const std::string input = R"({"a": 1, "b": 1, "c": 1})";
  CHECK_LACKS(read("jsonld", input, {"maxWarnings=3"}).warnings, "too many warnings");
  const std::string capped = read("jsonld", input, {"maxWarnings=2"}).warnings;
  CHECK_CONTAINS(capped, "too many warnings: ");
  CHECK_LACKS(capped, "\"c\"");
}

TEST(diagnostics, a_serializer_warns_of_a_malformed_language_tag) {
  for (const char* syntax : {"jsonld", "aref"}) {
    CHECK_CONTAINS(write(syntax, R"(<urn:s> <urn:p> "x"@toolongforatag .)").warnings,
                   "malformed language tag: ");
    CHECK_CONTAINS(write(syntax, R"(<urn:s> <urn:p> "x"@en .)").clean(), "en\"");
  }
}

/// What raptor-jsonld frame prints on standard error. It must succeed even under --strict.
std::string framing_hints(const std::string& frame, std::string_view input,
                          const Words& flags = {}) {
  const Scratch scratch;
  const Run run = run_tool(
      Words{"frame", "--strict", "--frame", scratch.write("frame", frame), "-"} + flags, input);
  CHECK_EQUAL(0, run.status);
  return run.err;
}

TEST(diagnostics, a_frame_that_finds_nothing_gets_the_hint_no_match) {
  CHECK_CONTAINS(framing_hints(R"({"@type": "e:U"})", R"({"@type": "e:T"})"), "hint: no match: ");
  CHECK_EQUAL("", framing_hints(R"({"@type": "e:T"})", R"({"@type": "e:T"})"));
}

TEST(diagnostics, a_graph_that_framing_merges_away_gets_the_hint_emptied_graph) {
  const std::string frame = R"({"@type": "e:T"})";
  const std::string input = R"({"@type": "e:T", "e:p": {"@id": "e:g", "@graph": {"e:q": 1}}})";
  CHECK_CONTAINS(framing_hints(frame, input), "hint: emptied graph: the graph e:g");
  CHECK_EQUAL("", framing_hints(frame, input, {"--frame-default"}));
}

TEST(diagnostics, protected_must_be_true_or_false) {
  for (const char* context :
       {R"({"@protected": %})", R"({"p": {"@id": "e:p", "@protected": %}})"}) {
    const auto read_with = [&](const char* value) {
      return read("jsonld",
                  concat("{\"@context\": ", before(context, '%'), value, after(context, '%'), "}"));
    };
    CHECK_CONTAINS(read_with("\"true\"").failure(), "invalid @protected value: ");
    CHECK_EQUAL("", read_with("true").clean());
  }
}

TEST(diagnostics, aref_must_be_a_map_with_strings_as_keys) {
  CHECK_CONTAINS(read("aref", R"([[{"a": "foaf_A"}]])").failure(), "invalid aREF: ");
  CHECK_CONTAINS(read("aref-yaml", "[a]: foaf_A").failure(), "invalid aREF: a key must be");
  CHECK_DATASET(statements("[] a foaf:A ."), read("aref-yaml", "a: foaf_A").clean());
}

TEST(diagnostics, what_rdf_cannot_say_is_an_invalid_statement) {
  using Kind = raptor_jsonld::Term::Kind;
  const auto from_rdf = [](const raptor_jsonld::Quad& quad) {
    return result_of([&] { return processor_with("").from_rdf({quad}).toStyledString(); });
  };
  const raptor_jsonld::Quad sound = quads_in(R"(<urn:s> <urn:p> "é" .)").at(0);
  CHECK_CONTAINS(from_rdf(sound).clean(), "urn:s");
  raptor_jsonld::Quad faulty = sound;
  faulty.subject.kind = Kind::literal;
  CHECK_CONTAINS(from_rdf(faulty).failure(), R"(invalid statement: "urn:s" is a literal)");
  faulty = sound;
  faulty.object.value = "\xe9";
  CHECK_CONTAINS(from_rdf(faulty).failure(), "invalid statement: ");
  CHECK_CONTAINS(from_rdf(faulty).failure(), "is not UTF-8");
  CHECK_CONTAINS(run_tool({"canonicalize", "--produce-generalized-rdf", "-i", "nquads", "-"},
                          "<urn:s> _:p <urn:o> .")
                     .err,
                 "invalid statement: the blank node _:p is a predicate");
}

TEST(diagnostics, an_exception_from_a_statement_handler_is_an_internal_error) {
  World world;
  const ParserHandle parser = world.parser("jsonld");
  const std::string input = R"({"urn:p": 1})";
  const auto throwing = [](raptor_statement&) { throw std::runtime_error("from the handler"); };
  CHECK_CONTAINS(world.read(parser.get(), input, {}, throwing).failure(),
                 "internal error: from the handler");
  CHECK_DATASET(statements("[] <urn:p> 1 ."), world.read(parser.get(), input).clean());
}

/// Internally that error is "refused by strict", a code that users must never see.
TEST(diagnostics, a_warning_keeps_its_code_when_strict_makes_it_an_error) {
  const Json::Value input = parse_json(R"({"lost": 1})");
  CHECK(processor_with("").expand(input).empty());
  try {
    processor_with("strict").expand(input);
    CPPUNIT_FAIL("nothing was thrown");
  } catch (const raptor_jsonld::Error& error) {
    CHECK_EQUAL("undefined key", error.code());
    CHECK_CONTAINS(error.what(), "because strict is set");
  }
}

}  // namespace
}  // namespace rjl::test
