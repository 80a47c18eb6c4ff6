// A parser gives Raptor each statement of a document once.
#include <random>
#include <set>

#include "core/rdf/duplicate_filter.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// A filter that says of each statement whether it has passed.
class FilterProbe : private rdf::Sink {
 public:
  explicit FilterProbe(size_t limit) : filter_(*this, limit) {}

  bool passes(const rdf::Quad& quad) {
    has_passed_ = false;
    filter_.add(quad);
    return has_passed_;
  }
  size_t memory_used() const { return filter_.memory_used(); }

 private:
  void add(const rdf::Quad& /*quad*/) override { has_passed_ = true; }

  rdf::DuplicateFilter filter_;
  bool has_passed_ = false;
};

/// The texts run into one another, and are the same for every kind of term. The long ones fill the
/// filter's memory, so that it also compares digests.
TEST(duplicates, the_filter_agrees_with_a_plain_set) {
  using rdf::Term;
  const std::string long_a = repeated("a", 900);
  const std::string long_b = concat(repeated("a", 450), "b", repeated("a", 449));
  std::vector<Term> nodes;
  std::vector<Term> objects{Term::literal(""), Term::literal(std::string_view("a\0", 2))};
  for (const std::string_view text : std::vector<std::string_view>{"a", "aa", long_a, long_b}) {
    nodes.insert(nodes.end(), {Term::iri(text), Term::blank(text)});
    objects.insert(objects.end(), {Term::iri(text), Term::blank(text), Term::literal(text),
                                   Term::literal(text, "a"), Term::literal(text, {}, "a"),
                                   Term::literal("", text)});
  }
  std::mt19937 random(1);
  FilterProbe probe(250'000);
  std::set<std::array<size_t, 4>> seen;
  for (int round = 0; round < 40'000; ++round) {
    const size_t graph = random() % (nodes.size() + 1);
    const std::array<size_t, 4> picked{random() % nodes.size(), random() % nodes.size(),
                                       random() % objects.size(), graph};
    CHECK_EQUAL(seen.insert(picked).second,
                probe.passes({nodes[picked[0]], nodes[picked[1]], objects[picked[2]],
                              graph < nodes.size() ? &nodes[graph] : nullptr}));
  }
}

/// Among so many statements, several pairs have the same 32-bit hash.
TEST(duplicates, the_filter_is_exact_up_to_its_limit_in_fixed_memory) {
  constexpr size_t kLimit = 250'000;
  const rdf::Term iri = rdf::Term::iri("urn:a");
  for (const size_t padding : {0, 150}) {
    FilterProbe probe(kLimit);
    const std::string stem(padding, 'x');
    const auto count_passing = [&] {
      size_t count = 0;
      for (size_t number = 0; number < kLimit + 100; ++number)
        count += probe.passes({iri, iri, rdf::Term::literal(stem + std::to_string(number))});
      return count;
    };
    CHECK_EQUAL(kLimit + 100, count_passing());
    CHECK_EQUAL(100, count_passing());
    CHECK(probe.memory_used() < 19'000'000);
  }
}

TEST(duplicates, the_option_sets_how_many_statements_are_remembered) {
  const std::string input = document(R"("@id": "e:s", "p": [1, 2, 3, 1, 2, 3])");
  CHECK_EQUAL(3, count_lines(read("jsonld", input).clean()));
  CHECK_EQUAL(4, count_lines(read("jsonld", input, {"duplicateLimit=2"}).clean()));
  CHECK_EQUAL(6, count_lines(read("jsonld", input, {"duplicateLimit=0"}).clean()));
  const Words rapper{"-i", "jsonld", "-f", "jsonldDuplicateLimit=1", "-", "urn:base"};
  CHECK_EQUAL(5, count_lines(run_rapper(rapper, input).out));
  CHECK_CONTAINS(run_tool({"to-rdf", "--duplicate-limit=50000001", "-"}, input).err, "up to");
}

TEST(duplicates, two_ways_to_write_one_term_give_one_statement) {
  CHECK_EQUAL(3, count_lines(read("jsonld", document(R"("@id": "e:s", "@type": "T",
      "http://www.w3.org/1999/02/22-rdf-syntax-ns#type": {"@id": "e:T"},
      "p": ["a", {"@value": "a", "@type": "http://www.w3.org/2001/XMLSchema#string"},
            1, 1.0, {"@value": "1", "@type": "http://www.w3.org/2001/XMLSchema#integer"}])"))
                                 .clean()));
  CHECK_EQUAL(
      1, count_lines(
             read("aref", R"({"urn:s": {"rdfs_label": ["a", "a@", "a^xsd_string"]}})").clean()));
}

TEST(duplicates, a_parser_that_is_used_again_starts_afresh) {
  World world;
  const ParserHandle parser = world.parser("jsonld");
  for (int round = 0; round < 2; ++round) {
    CHECK_EQUAL(statements("e:s e:p 1 ."),
                world.read(parser.get(), document(R"("@id": "e:s", "p": [1, 1])")).clean());
  }
}

}  // namespace
}  // namespace rjl::test
