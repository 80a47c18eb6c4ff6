// Valid JSON-LD that is probably a mistake is pointed out, and sound JSON-LD is left in peace.
#include "tests/support/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

struct AdviceCase {
  const char* name;
  const char* input;
  /// A part of the one hint. Null if there must be none.
  const char* hint;
  const char* flag = "--strict";
};

// clang-format off
constexpr AdviceCase kAdviceCases[] = {
    {"an undeclared prefix in a type", R"({"@type": ["foaf:Person", "foaf:Agent"]})",
     R"(:1:12: hint: undeclared prefix: "foaf:Person" is taken as a whole IRI, since its prefix is not declared; add "foaf": "http://xmlns.com/foaf/0.1/")"},
    {"in a key", R"({"dcterms:title": 1})", ":1:2: hint: undeclared prefix"},
    {"in an identifier", R"({"@id": "wd:Q1", "urn:p": 1})", "wikidata.org/entity/"},
    {"in a datatype", R"({"urn:p": {"@value": "2020-01-01", "@type": "xsd:date"}})", "XMLSchema#"},
    {"in a term that nothing uses", R"({"@context": {"d": {"@id": "urn:d", "@type": "xsd:date"}}})",
     ":1:20: hint: undeclared prefix"},
    {"in @vocab", R"({"@context": {"@vocab": "schema:"}, "name": 1})", "http://schema.org/"},
    {"in the key of a type map",
     R"({"@context": {"m": {"@id": "urn:m", "@container": "@type"}}, "m": {"foaf:Person": {}}})", "foaf/0.1/"},
    {"a prefix that is declared after its use",
     R"({"@context": {"n": "foaf:name", "foaf": "http://xmlns.com/foaf/0.1/"}, "n": "foaf:x"})", nullptr},
    {"real schemes",
     R"({"@id": "did:x:1", "urn:p": [{"@id": "geo:1,2"}, {"@id": "doi:10.1/x"}, {"@id": "org://x"}]})", nullptr},
    {"a term that lacks @prefix", R"({"@context": {"HP": "http://e.test/HP_"}, "@type": "HP:1"})",
     R"(define it as {"@id": "http://e.test/HP_", "@prefix": true})"},
    {"an expanded term as a prefix", R"({"@context": {"e": {"@id": "http://e.test/"}}, "e:p": 1})", "not a prefix"},
    {"a term that is no prefix on purpose",
     R"({"@context": {"e": {"@id": "http://e.test/", "@prefix": false}}, "e:p": 1})", nullptr},
    {"a property with the name of a scheme",
     R"({"@context": {"geo": "http://e.test/at", "sha256": "http://e.test/sha256"}, "@id": "geo:1,2", "geo": {"@id": "sha256:5e"}})", nullptr},
    {"a vocabulary without its slash", R"({"@context": {"@vocab": "https://schema.org"}, "name": 1})",
     R"(:1:25: hint: open namespace: @vocab is "https://schema.org", which lacks a final / or #; write "https://schema.org/")"},
    {"a known prefix without its hash", R"({"@context": {"owl": "http://www.w3.org/2002/07/owl"}, "@type": "owl:Class"})",
     R"(write "http://www.w3.org/2002/07/owl#")"},
    {"a prefix without its end", R"({"@context": {"e": "http://e.test/terms"}, "e:p": 1})", "end its IRI with / or #"},
    {"a prefix that runs into a word",
     R"({"@context": {"e": {"@id": "http://e.test/ns", "@prefix": true}}, "e:p": 1})", "open namespace"},
    {"the same in JSON-LD 1.0", R"({"@context": {"e": "http://e.test/ns"}, "@type": "e:T"})", "open namespace",
     "--processing-mode=json-ld-1.0"},
    {"a prefix that runs into a number",
     R"({"@context": {"rs": {"@id": "http://e.test/rs", "@prefix": true}}, "@id": "rs:12", "urn:p": 1})", nullptr},
    {"a double with 17 digits", R"({"urn:p": [0.30000000000000004, 1.0000000000000002]})",
     R"(:1:12: hint: rounded number: the number 0.30000000000000004 becomes "3.0E-1")"},
    {"long numbers that stay the same", R"({"urn:p": [0.10000000000000001, 8.61, 12345678901234567890]})", nullptr},
};
// clang-format on

const bool are_advice_cases_added = add_generator([] {
  for (const AdviceCase& given : kAdviceCases) {
    add_test("advice", given.name, [&given] {
      const Run run = run_tool({"to-rdf", given.flag, "-"}, given.input);
      CHECK_EQUAL(0, run.status);
      if (!given.hint) return CHECK_EQUAL("", run.err);
      CHECK_CONTAINS(run.err, given.hint);
      CHECK_EQUAL(1, count_lines(run.err));
    });
  }
});

TEST(advice, each_cause_gets_a_hint_up_to_max_warnings) {
  const std::string input = R"({"foaf:a": 1, "foaf:b": 1, "skos:a": 1, "owl:a": 1})";
  CHECK_EQUAL(3, count_lines(run_tool({"to-rdf", "-"}, input).err));
  const std::string capped = run_tool({"to-rdf", "--max-warnings=1", "-"}, input).err;
  CHECK_EQUAL(2, count_lines(capped));
  CHECK_CONTAINS(capped, "hint: too many hints");
}

TEST(advice, a_fault_in_a_context_on_the_web_gets_a_hint_only_where_it_is_used) {
  const Scratch scratch;
  scratch.write("c", R"({"@context": {"a": "foaf:name", "b": "urn:b"}})");
  const Words command{"to-rdf", "--offline", "--catalog",
                      scratch.write("catalog", R"({"https://c.test/": "c"})"), "-"};
  CHECK_EQUAL("", run_tool(command, R"({"@context": "https://c.test/", "b": 1})").err);
  CHECK_CONTAINS(run_tool(command, R"({"@context": "https://c.test/", "a": 1})").err,
                 ":1:33: hint: undeclared prefix");
  CHECK_CONTAINS(run_tool({"to-rdf", "--expand-context", scratch.path("c"), "-"}, "{}").err,
                 "/c, line 1, column 20)");
}

TEST(advice, a_context_that_misses_the_data_by_http_and_https) {
  const Scratch scratch;
  const auto hints = [&](const char* context, const char* input) {
    return run_tool({"compact", "--context", scratch.write("c", context), "-"}, input).err;
  };
  const char* const input = R"({"https://e.test/a": 1, "https://e.test/b": 1})";
  for (const char* context : {R"({"@vocab": "http://e.test/"})", R"({"e": "http://e.test/"})",
                              R"({"a": "http://e.test/a"})"}) {
    CHECK_CONTAINS(hints(context, input),
                   ":1:22: hint: http or https: https://e.test/a is written whole");
    CHECK_EQUAL(1, count_lines(hints(context, input)));
  }
  CHECK_CONTAINS(hints(R"({"@vocab": "https://e.test/"})", R"({"@type": "http://e.test/T"})"),
                 "give it http://e.test/");
  CHECK_EQUAL("", hints(R"({"@vocab": "http://e.test/", "s": "https://e.test/"})", input));
  CHECK_EQUAL("", hints(R"({"@vocab": "http://e.test/"})",
                        R"({"@id": "https://e.test/page", "urn:p": 1})"));
}

TEST(advice, convert_says_when_it_has_reordered_an_array) {
  const auto hints = [](const char* values, const Words& flags = {}) {
    return run_tool(Words{"convert", "-"} + flags,
                    concat(R"({"@id": "urn:s", "urn:p": )", values, "}"))
        .err;
  };
  for (const char* values : {R"(["b", "a"])", "[10, 9]", R"([{"@id": "urn:z"}, {"@id": "urn:a"}])",
                             R"([{"urn:q": 1}, {"@id": "urn:a"}])", R"(["a", {"@id": "urn:a"}])"}) {
    CHECK_CONTAINS(hints(values), "hint: reordered values: the values of urn:p");
    CHECK_EQUAL("", hints(values, {"--ordered=0"}));
    CHECK_EQUAL("", hints(values, {"--format=jsonld-lines"}));
  }
  for (const char* values :
       {R"(["a", "b"])", "[9, 10]", R"({"@list": ["b", "a"]})", R"([{"urn:q": 1}, {"urn:q": 2}])"})
    CHECK_EQUAL("", hints(values));
  CHECK_EQUAL(
      "",
      run_tool({"convert", "-i", "nquads", "-"}, "_:s <urn:p> \"b\" .\n_:s <urn:p> \"a\" .\n").err);
}

TEST(advice, a_second_frame_for_one_key_gets_a_warning) {
  const Scratch scratch;
  const auto messages = [&](const char* members) {
    const std::string frame = scratch.write("f", concat(R"({"@type": "e:T", )", members, "}"));
    return run_tool({"frame", "--frame", frame, "-"}, R"({"@type": "e:T"})").err;
  };
  CHECK_CONTAINS(messages(R"("e:p": [{}, {}])"), R"(warning: second frame: "e:p")");
  CHECK_CONTAINS(messages(R"("e:p": [{}, {}])"), "/f, line 1, column 18)");
  for (const char* members : {R"("@reverse": {"e:p": [{}, {}]})", R"("@included": [{}, {}])",
                              R"("e:p": {"@list": [{}, {}]})", R"("e:p": {"@graph": [{}, {}]})"})
    CHECK_CONTAINS(messages(members), "warning: second frame");
  CHECK_EQUAL("", messages(R"("e:p": [{"@type": ["e:A", "e:B"], "@default": [1, 2]}])"));
}

TEST(advice, an_error_that_1_0_would_avoid_names_that_mode) {
  for (const char* terms : {R"("a/b": "http://e.test/x")", R"("a": {"@id": "urn:a", "note": 1})",
                            R"("a": {"@id": "urn:a", "@container": null})"}) {
    const std::string input = concat(R"({"@context": {)", terms, "}}");
    CHECK_CONTAINS(read("jsonld", input).failure(), "json-ld-1.0");
    read("jsonld", input, {"processingMode=json-ld-1.0"}).clean();
    CHECK_LACKS(read("jsonld", concat(R"({"@context": {"@version": 1.1, )", terms, "}}")).failure(),
                "json-ld-1.0");
  }
  CHECK_LACKS(read("jsonld", R"({"@context": {"a": 5}})").failure(), "json-ld-1.0");
}

TEST(advice, canonicalize_refuses_a_vocabulary_that_comes_from_the_location_of_the_file) {
  const Scratch scratch;
  for (
      const char* input :
      {R"({"@type": "T"})", R"({"urn:p": {"@value": "1", "@type": "T"}})",
       R"({"@context": {"@vocab": "#"}, "p": 1})",
       R"({"@context": {"@base": "sub/"}, "@type": "T"})",
       R"({"@context": {"p": {"@id": "urn:p", "@type": "@vocab"}}, "p": "T"})",
       R"({"@context": {"@vocab": "#", "p": {"@id": "urn:p", "@type": "T"}}, "p": "1"})",
       R"({"@context": {"@vocab": "#", "p": {"@id": "urn:p", "@container": "@type"}}, "p": {"T": {}}})"}) {
    const std::string file = scratch.write("a.jsonld", input);
    const Run refused = run_tool({"canonicalize", file});
    CHECK_EQUAL(1, refused.status);
    CHECK_CONTAINS(refused.err, "undefined term");
    CHECK_CONTAINS(run_tool({"canonicalize", "--base=file:///x/", file}).output(), "<file:///x/");
    const Run converted = run_tool({"to-rdf", file});
    CHECK_EQUAL(0, converted.status);
    CHECK_CONTAINS(converted.err, "hint: file IRI");
  }
  for (const char* input : {R"({"@id": "#me", "urn:p": 1})", R"({"@type": "file:///x/T"})",
                            R"({"@context": {"@base": "file:///x/"}, "@type": "T"})",
                            R"({"@context": {"@vocab": "file:///x/"}, "@type": "T", "p": 1})"})
    CHECK_CONTAINS(run_tool({"canonicalize", scratch.write("a.jsonld", input)}).output(), "<file:");
}

}  // namespace
}  // namespace rjl::test
