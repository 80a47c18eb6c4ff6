#include <raptor-jsonld/processor.h>

#include <algorithm>
#include <random>

#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/random_dataset.h"
#include "tests/support/trip.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

Run canonicalize(std::string_view nquads, const Words& flags = {}) {
  return run_tool(Words{"canonicalize", "--input=nquads", "-"} + flags, nquads);
}

std::vector<std::string_view> lines_in(std::string_view text) {
  std::vector<std::string_view> lines = split(text, '\n');
  std::erase(lines, "");
  return lines;
}

std::string shuffled_lines(std::string_view text, unsigned seed) {
  std::vector<std::string_view> lines = lines_in(text);
  std::ranges::shuffle(lines, std::mt19937(seed));
  std::string shuffled;
  for (const std::string_view line : lines) shuffled += concat(line, "\n");
  return shuffled;
}

void check_is_strictly_sorted(const std::string& text) {
  const auto lines = lines_in(text);
  CPPUNIT_ASSERT_MESSAGE(text,
                         std::ranges::adjacent_find(lines, std::greater_equal()) == lines.end());
}

/// N-Quads for a chain of blank nodes. Node i links to node i + 1, and has the literal `value(i)`.
std::string chain_of(size_t length, size_t (*value)(size_t)) {
  std::string nquads;
  for (size_t i = 0; i < length; ++i) {
    const std::string node = "_:n" + std::to_string(i);
    nquads += concat(node, " <urn:next> _:n", std::to_string(i + 1), " .\n", node,
                     " <urn:value> \"", std::to_string(value(i)), "\" .\n");
  }
  return nquads;
}

TEST(canon, serializes_each_statement_one_way_and_once) {
  CHECK_EQUAL(
      "<urn:s> <urn:é> \"\\u0000\\u000B\\u007F\\t'\u0085\ufffd\\uFFFE\\uFFFF😀\" .\n",
      canonicalize(repeated(R"(<urn:s>  <urn:\u00e9> "\u0000\u000b\u007f\u0009\'\u0085\ufffd)"
                            R"(\ufffe\uffff\U0001F600"^^<http://www.w3.org/2001/XMLSchema#string>.)"
                            "\r\n",
                            2))
          .output());
  CHECK_EQUAL("<urn:s> <urn:p> \"x\"@en-GB .\n",
              canonicalize("<urn:s> <urn:p> \"x\"@en-GB .").output());
}

TEST(canon, sorts_lines_by_code_point_and_not_by_term) {
  std::string nquads;
  for (const char* object : {"<urn:a>",
                             "<urn:a/>",
                             "<urn:aa>",
                             "_:b",
                             "\"\"",
                             "\"a\"",
                             "\"a \"",
                             "\"a!\"",
                             "\"a\\n\"",
                             "\"a\\\"\"",
                             "\"aZ\"",
                             "\"a\\uFFFF\"",
                             "\"a\uff21\"",
                             "\"a😀\"",
                             "\"a\"@en",
                             "\"a\"@en-x",
                             "\"a\"^^<urn:a>",
                             "\"a\"^^<urn:a/>",
                             "\"9\"^^<http://www.w3.org/2001/XMLSchema#integer>",
                             "\"10\"^^<http://www.w3.org/2001/XMLSchema#integer>"}) {
    for (const char* name : {"<urn:a>", "<urn:a/>"}) {
      for (const char* graph : {"", "<urn:a>", "<urn:a/>", "_:g"})
        nquads += concat(name, " <urn:a> ", object, " ", graph, ".\n_:s ", name, " ", object, " ",
                         graph, ".\n");
    }
  }
  nquads += chain_of(120, [](size_t i) { return i; });
  const std::string canonical = canonicalize(nquads).output();
  check_is_strictly_sorted(canonical);
  CHECK_EQUAL(lines_in(nquads).size(), lines_in(canonical).size());
}

TEST(canon, gives_one_text_for_a_dataset_in_any_order) {
  World world;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string dataset = random_dataset(seed, true);
    const std::string canonical = world.write("nquads-canonical", dataset).clean();
    CHECK_DATASET(dataset, canonical);
    check_is_strictly_sorted(canonical);
    CHECK_EQUAL(canonical,
                world.write("nquads-canonical", shuffled_lines(canonical, seed)).clean());
  }
}

TEST(canon, refuses_a_malformed_iri_or_else_escapes_it) {
  const std::string forged = R"(<urn:s> <urn:p> <urn:o\u003E\u0020\u003Curn:g> .)"
                             "\n";
  const Run refused = canonicalize(forged);
  CHECK_EQUAL(1, refused.status);
  CHECK_EQUAL("", refused.out);
  CHECK_EQUAL(forged, canonicalize(forged, {"--strict=0"}).out);
}

TEST(canon, misses_no_statement_of_its_input) {
  CHECK_EQUAL("<urn:s> <urn:p> \"1\" .\n<urn:s> <urn:p> \"2\" .\n",
              canonicalize("# a\r<urn:s> <urn:p> \"1\" . # b\r<urn:s> <urn:p> \"2\" .\r").output());
  CHECK_CONTAINS(canonicalize("<urn:s> <urn:p> \"1\"^^<> .").err, "a datatype IRI");
  CHECK_CONTAINS(canonicalize("<urn:s> _:p \"1\" .", {"--strict=0"}).err, "no canonical form");
}

TEST(canon, is_strict_unless_told_otherwise) {
  const std::string lossy = R"({"@id": "urn:s", "urn:p": "x", "amount": 5})";
  const Run refused = run_tool({"canonicalize", "-"}, lossy);
  CHECK_EQUAL(1, refused.status);
  CHECK_EQUAL("", refused.out);
  CHECK_CONTAINS(refused.err, "--strict=0");
  const Run warned = run_tool({"canonicalize", "--strict=0", "-"}, lossy);
  CHECK_EQUAL("<urn:s> <urn:p> \"x\" .\n", warned.out);
  CHECK_CONTAINS(warned.err, "amount");
}

TEST(canon, follows_a_long_chain_of_alike_nodes) {
  // Each value comes twice, so no node is unique and one search must reach them all.
  const std::string chain = chain_of(100'000, [](size_t i) { return i % 50'000; });
  CHECK_EQUAL(200'000, lines_in(canonicalize(chain).output()).size());
}

TEST(canon, stops_at_the_limit_on_work) {
  const std::string chain = chain_of(50, [](size_t) { return size_t{0}; });
  CHECK_EQUAL(100, lines_in(write("nquads-canonical", chain).clean()).size());
  const Result refused = write("nquads-canonical", chain, "maxCanonicalWork=1000");
  CHECK_CONTAINS(refused.failure(), "limit exceeded");
  CHECK_CONTAINS(refused.failure(), "--max-canonical-work");
  CHECK_EQUAL("", refused.text);
}

TEST(canon, does_not_permute_a_node_with_itself) {
  std::string nquads;
  for (int graph = 0; graph < 30; ++graph) {
    for (const char* pair : {"_:a <urn:p> _:b", "_:c <urn:p> _:d"})
      nquads += concat(pair, " <urn:g", std::to_string(graph), "> .\n");
  }
  CHECK_EQUAL(60,
              lines_in(write("nquads-canonical", nquads, "maxCanonicalWork=10000").clean()).size());
}

TEST(canon, maps_the_labels_that_were_written) {
  const Json::Value map = parse_json(
      run_tool({"canonicalize", "--label-map", "-"}, R"({"@id": "_:my-node", "urn:p": 1})")
          .output());
  CHECK_EQUAL(1, map.size());
  CHECK_EQUAL("c14n0", map["my-node"].asString());
}

TEST(canon, is_in_the_cpp_api) {
  using Term = raptor_jsonld::Term;
  const std::vector<raptor_jsonld::Quad> quads(
      2, {{Term::Kind::blank, "x"},
          {Term::Kind::iri, "urn:p"},
          {Term::Kind::literal, "a", "http://www.w3.org/2001/XMLSchema#string"}});
  const raptor_jsonld::Processor processor;
  CHECK_EQUAL("_:c14n0 <urn:p> \"a\" .\n", processor.canonicalize(quads));
  CHECK_EQUAL("c14n0", processor.canonical_labels(quads).at("x"));
  CHECK_EQUAL("", processor.canonicalize({}));
}

TEST(canon, is_offered_by_rapper_beside_its_own_nquads) {
  const Words words{"-q", "-i", "turtle", "-", kBase, "-o"};
  const std::string turtle = "_:x <urn:p> 'é' .";
  CHECK_EQUAL("_:c14n0 <urn:p> \"é\" .\n",
              run_rapper(words + Words{"nquads-canonical"}, turtle).output());
  CHECK_CONTAINS(run_rapper(words + Words{"nquads"}, turtle).output(), "_:x");
}

TEST(canon, the_result_is_the_same_on_any_number_of_threads) {
  std::string nquads;
  for (size_t number = 0; number < 7000; ++number) {
    const std::string digits = std::to_string(number);
    nquads +=
        concat("_:n", digits, " <urn:p> \"é", digits, "\" <urn:g", digits.back(), "> .\n", "<urn:s",
               digits.substr(1), "> <urn:p> _:n", digits, " <urn:g", digits[0], "> .\n");
  }
  Trip trip{"nquads", "nquads-canonical"};
  const std::string alone = trip.of(nquads).clean();
  CHECK_EQUAL(14000, count_lines(alone));
  check_is_strictly_sorted(alone);
  trip.options.jobs = 3;
  CHECK(alone == trip.of(nquads).clean());
}

}  // namespace
}  // namespace rjl::test
