#include <random>

#include "core/rdf/iri.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

/// Reads TriG under `lenient`, and checks that the pieces in which it comes make no difference.
Result recovered(std::string_view trig) {
  const std::string input = concat("@prefix : <urn:> .\n", trig);
  Trip trip{"trig", "nquads", options_with(&Options::lenient)};
  Result whole = trip.of(input);
  trip.piece_size = 1;
  const Result in_bytes = trip.of(input);
  CHECK_EQUAL(whole.text + whole.warnings + whole.errors,
              in_bytes.text + in_bytes.warnings + in_bytes.errors);
  return whole;
}

constexpr std::string_view kKeptTriple = "<urn:s> <urn:p> <urn:o> .\n";

// clang-format off
constexpr const char* kBadStatements[] = {
    R"(:a :b "x" "y. :x :y :z . " .)",
    R"(:a u:b <urn:x. :x :y :z . >, 1.5, .5, :c.d, :e\. , '. :x :y :z . ' .)",
    ":a u:b \"\"\"x .\n:x :y :z .\n\"\"\" .",
    ":a u:b # a. :x :y :z .\n 1 .",
    ":a :b :c ; :x :y :z .",
    ":a :b .",
    R"(:a :b "unclosed .)",
    ":a :b <urn:unclosed .",
    ":a :b \"two lines .\n:x :y :z .\n:x :y \"z\" .\nend\" .",
    R"(:a :b "he said "stop. :x :y :z . " to it" .)",
    R"(:a :b "5" tall" .)",
    R"(:a :b it's. :x :y :z . so" .)",
    R"(:a :b "\q. :x :y :z . " .)",
    ":a :b \"caf\xe9\" .",
    ":a :b \"\"\"open\" .\n:c :d \"\"\"\n:x :y :z .\n:x :y :z .\n\"\"\" .",
    ":a :b \"\"\n:x :y :z .\n:x :y :z .\n\"\"\" .",
    ":a :b \"\n:x :y :z .\n:x :y :z .\n\"\"\" .",
    ":a :b [ :c 1 . :x :y :z . ] .",
    ":a :b [ :c 1 .\n  :d 2 ] .",
    ":a :b ( 1 2 .",
    ":a :b :c {| :d 1 |} .",
    "<< :x :y :z >> :b 1 .",
    "u:g { :x :y :z . :x :y :z . }",
    "GRAPH :g :x :y :z . :x :y :z . }",
    "PREFIX f <urn:f>",
    "@prefix f: <urn:f>",
    "}",
    ".",
};
// clang-format on

TEST(turtle, lenient_skips_a_bad_statement_whole_and_nothing_else) {
  for (const char* bad : kBadStatements) {
    const Result result = recovered(concat(":s :p :o .\n", bad, "\n:s :p :o .\n"));
    CHECK_EQUAL(concat(bad, kKeptTriple, kKeptTriple), bad + result.text);
    CHECK_CONTAINS(result.warnings, "statement skipped");
    CHECK_EQUAL(concat(bad, "1"), bad + std::to_string(count_line_feeds(result.warnings)));
  }
}

TEST(turtle, recovery_keeps_each_triple_in_its_graph) {
  CHECK_EQUAL(concat("<urn:a> <urn:b> <urn:c> <urn:g> .\n", kKeptTriple),
              recovered(":g { :x u:y 1 . :a :b :c . :x :y } :s :p :o .").text);
  CHECK_EQUAL(kKeptTriple, recovered(":g { :x :y \"open . }\n:s :p :o .").text);
}

TEST(turtle, a_failed_directive_leaves_no_earlier_one_in_force) {
  for (const char* bad : {"@prefix f <urn:new> .", "@prefix f: urn:new .", "@prefx f: <urn:new> .",
                          ":a :b 'c'\n@prefix f: <urn:new> ."}) {
    CHECK_EQUAL(
        kKeptTriple,
        recovered(concat("@prefix f: <urn:old> .\n", bad, "\nf:a :b 1 .\n:s :p :o .")).text);
  }
  for (const char* bad : {"@base <urn:new .", "@bsae <urn:new> ."})
    CHECK_EQUAL(kKeptTriple, recovered(concat(bad, "\n<a> :b 1 .\n:s :p :o .")).text);
}

TEST(turtle, the_warning_names_all_skipped_lines) {
  CHECK_CONTAINS(recovered(":a :b 1\n:c :d 2 ;\n :e 3 .\n").warnings, "from line 2 to line 4");
  CHECK_CONTAINS(recovered(":a :b '''x\ny\n").warnings, "from line 2 to line 3");
  CHECK_EQUAL(kKeptTriple, recovered(":s :p :o . :a :b :c").text);
}

TEST(turtle, recovery_ends_on_any_text) {
  const std::vector<std::string_view> pieces = split(
      ":a| |\n|.| . |\"|'|\"\"\"|<|>|{|}|[|]|(|)|\\|#|;|@prefix|@base|GRAPH|1|x|\xff|^|_", '|');
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::string text;
    for (size_t count = random() % 20; count > 0; --count) text += pieces[random() % pieces.size()];
    CHECK_EQUAL(text, text + recovered(text).errors);
  }
}

TEST(turtle, a_base_that_moves_in_place_is_the_one_that_resolving_gives) {
  const std::vector<std::string_view> pieces = split("a|b|/|/|.|..|../|./|?|#|:|//|x:", '|');
  std::mt19937 random(1);
  const auto reference = [&] {
    std::string text;
    for (size_t count = random() % 5; count > 0; --count) text += pieces[random() % pieces.size()];
    return text;
  };
  for (int round = 0; round < 20000; ++round) {
    std::string expected = concat(round % 2 ? "http://h" : "", reference(), reference());
    rdf::BaseIri base(expected);
    for (int step = 0; step < 6; ++step) {
      const std::string next = reference();
      CHECK_EQUAL(rdf::resolve_iri(next, expected), base.resolve(next));
      expected = rdf::is_absolute(next) ? next : rdf::resolve_iri(next, expected);
      base.move_to(next);
      CHECK_EQUAL(expected, base.text());
    }
  }
}

TEST(turtle, prefixes_cannot_multiply_a_long_base_beyond_the_limit) {
  Options options;
  options.max_context_memory = 100'000;
  const std::string input = repeated("@base <long/> . @prefix p: <a> .\n", 1000);
  CHECK_CONTAINS((Trip{"turtle", "nquads", options}.of(input).failure()), "--max-context-memory");
}

}  // namespace
}  // namespace rjl::test
