// What must hold for the context that `@auto` makes, tried on seeded random datasets.
#include <random>

#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/random_dataset.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

constexpr unsigned kGeneratedContextSeeds = 300;

/// TriG in which names clash with one another, with prefixes and with schemes. Most properties keep
/// to a few kinds of value, so that their terms get types and containers.
std::vector<std::string> statements_with_clashes(unsigned seed) {
  const std::vector<std::string> names{
      "e:name", "f:name",  ":name",    "e:e_name", "e:urn",        "e:e",       "e:http",
      "e:xsd",  "<urn:x>", "<name:>",  "e:",       "<urn:a/@id>",  "<urn:a:_>", "<urn:a/b.c>",
      ":test",  "f:",      "rdf:type", "e:Thing",  "<urn:a/b%20c>"};
  const std::vector<std::vector<std::string>> kinds{
      {"e:a", ":b", "_:x", "<urn:b>", "<name:c>", "[]", "[ e:name 'n' ]", "e:name"},
      {"'a'@en", "'b'@en", "'c'@de"},
      {"'a'", "''", "'@id'", "'e:a'"},
      {"1", "007", "-5", "12345678901234567890"},
      {"1.5E0", "2.5e0", "1.0E0", "'INF'^^xsd:double"},
      {"true", "'1'^^xsd:boolean"},
      {"1.5", "'5'^^xsd:decimal"},
      {"'2020-01-02'^^xsd:date", "'2021-03-04'^^xsd:date"},
      {"'{}'^^rdf:JSON", "'[1]'^^rdf:JSON", "'null'^^rdf:JSON", "'[ ]'^^rdf:JSON"},
      {"()", "(1 2)", "(1 007)"},
      {"(e:a [])", "()", "(_:x)"},
      {"('a' 'b'@en)", "((1) ())", "('[]'^^rdf:JSON)", "('a')"}};
  std::mt19937 random(seed);
  const auto pick = [&](const auto& items) { return items[random() % items.size()]; };
  std::vector<std::string> statements;
  for (size_t properties = 1 + random() % 8; properties > 0; --properties) {
    const std::string property = pick(names);
    const std::vector own{pick(kinds), pick(kinds)};
    for (size_t values = 1 + random() % 4; values > 0; --values) {
      const std::string subject = pick(std::vector<std::string>{"e:a", ":b", "_:x", "<urn:b>"});
      const std::string object = pick(own[random() % 6 == 0]);
      const bool is_named = random() % 9 == 0;
      statements.push_back(concat(is_named ? "e:g { " : "{ ", subject, " ", property, " ", object));
      if (random() % 4 == 0) statements.back() += concat("; a ", pick(names));
      statements.back() += " }\n";
    }
  }
  return statements;
}

std::string trig_with_prefixes(const std::vector<std::string>& statements) {
  std::string text =
      "@prefix e: <http://e.test/> . @prefix f: <http://f.test/#> . @prefix : <http://d.test/> .\n"
      "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
      "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n";
  for (const std::string& statement : statements) text += statement;
  return text;
}

std::string with_generated_context(const std::string& trig, const char* syntax = "jsonld",
                                   Options options = {}) {
  options.context = "@auto";
  return Trip{"trig", syntax, options}.of(trig).clean();
}

TEST(generated_context, reads_back_as_the_same_dataset) {
  for (unsigned seed = 0; seed < 2 * kGeneratedContextSeeds; ++seed) {
    const std::string trig =
        seed % 2 ? trig_with_prefixes(statements_with_clashes(seed))
                 : Trip{"nquads", "trig"}.of(random_dataset(seed, seed % 4 == 0)).text;
    const char* const syntax =
        std::array{"jsonld", "jsonld", "jsonld-flattened", "jsonld-lines", "yamlld"}[seed % 5];
    Options options;
    if (seed % 7 == 0) options.processing_mode = ProcessingMode::json_ld_1_0;
    if (seed % 11 == 0) options.output_base = "http://e.test/";
    const std::string written = with_generated_context(trig, syntax, options);
    const Trip back{reader_for(syntax), "nquads", options, "http://elsewhere.test/"};
    CPPUNIT_ASSERT_MESSAGE(concat("seed ", std::to_string(seed), ": ", trig, " became ", written),
                           is_same_dataset(Trip{"trig"}.of(trig).text, back.of(written).clean()));
  }
}

TEST(generated_context, does_not_depend_on_the_order_of_statements) {
  for (unsigned seed = 0; seed < kGeneratedContextSeeds; ++seed) {
    std::vector<std::string> statements = statements_with_clashes(seed);
    const auto context = [&] {
      return parse_json(with_generated_context(trig_with_prefixes(statements)))["@context"]
          .toStyledString();
    };
    const std::string first = context();
    std::ranges::shuffle(statements, std::mt19937(seed));
    CPPUNIT_ASSERT_EQUAL(first, context());
  }
}

/// Checks that each key of a node is a term, and an array wherever it is a set.
void check_keys_of(const Json::Value& nodes, const Json::Value& context, const std::string& whole) {
  for (const Json::Value& node : nodes) {
    for (const std::string& key : node.getMemberNames()) {
      if (key == "@graph") check_keys_of(node[key], context, whole);
      if (key == "@id" || key == "@graph") continue;
      CPPUNIT_ASSERT_MESSAGE(concat(key, " in ", whole), key == "@type" || context.isMember(key));
      const Json::Value term = context[key].isObject() ? context[key] : Json::Value();
      const bool is_array = term["@container"] == "@set" || term["@container"] == "@list";
      CPPUNIT_ASSERT_MESSAGE(concat(key, " in ", whole),
                             term["@type"] == "@json" || node[key].isArray() == is_array);
    }
  }
}

TEST(generated_context, gives_each_property_one_key_with_one_shape) {
  for (unsigned seed = 0; seed < kGeneratedContextSeeds; ++seed) {
    const std::string written = with_generated_context(
        trig_with_prefixes(statements_with_clashes(seed)), "jsonld-flattened");
    const Json::Value document = parse_json(written);
    check_keys_of(document["@graph"], document["@context"], written);
  }
}

}  // namespace
}  // namespace rjl::test
