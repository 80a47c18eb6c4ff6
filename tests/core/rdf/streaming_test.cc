// Every syntax that streams reads back as the same dataset, with and without the sort.

#include <random>
#include <set>

#include "core/formats/table.h"
#include "core/io/key_sorter.h"
#include "tests/support/isomorphism.h"
#include "tests/support/random_dataset.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

/// TriG with the same statements, between which prefixes are declared and redefined. Some have the
/// scheme of an IRI or of a namespace as their name.
std::string trig_with_prefixes(std::string_view nquads, unsigned seed) {
  constexpr std::string_view kNames[] = {"", "e", "foaf", "urn", "mailto", "ns1", "rdf", "a"};
  constexpr std::string_view kNamespaces[] = {"http://e.test/", "http://e.test/a",
                                              "urn:", "ns1:", "http://xmlns.com/foaf/0.1/"};
  std::mt19937 random(seed);
  std::string trig;
  for (const std::string_view line : split(nquads, '\n')) {
    if (line.empty()) continue;
    if (random() % 3 == 0) {
      trig += concat("@prefix ", kNames[random() % std::size(kNames)]);
      trig += concat(": <", kNamespaces[random() % std::size(kNamespaces)], "> .\n");
    }
    // A line ends with a space, the name of its graph if it has one, and " .".
    const std::string_view quad = line.substr(0, line.size() - 2);
    const size_t cut = quad.rfind(' ');
    trig += concat(quad.substr(cut), " { ", quad.substr(0, cut), " }\n");
  }
  return trig;
}

std::string streamed(Trip trip, std::string_view input) {
  trip.options.stream = true;
  const Result result = trip.of(input);
  CHECK_EQUAL("", result.errors);
  return result.text;
}

std::string read_back_streamed(const Trip& trip, std::string_view input) {
  const Result result =
      Trip{trip.to, "nquads", {}, "https://elsewhere.test/"}.of(streamed(trip, input));
  CHECK_EQUAL("", result.errors);
  return result.text;
}

TEST(streaming, random_datasets_read_back_the_same) {
  for (const formats::Syntax& syntax : formats::table()) {
    // RDF/XML cannot hold every predicate.
    if (!syntax.streaming_order || syntax.name == "rdfxml") continue;
    const bool has_graphs =
        syntax.streaming_order != rdf::SortKey::subject && syntax.name != "ntriples";
    for (unsigned seed = 0; seed < 120; ++seed) {
      const std::string nquads = random_dataset(seed, has_graphs);
      Trip trip{"trig", syntax.name};
      trip.options.sort = seed % 2 == 1;
      trip.options.indent = seed % 3;
      if (seed % 5 == 0) trip.options.output_base = "http://e.test/a";
      if (seed % 7 == 0) trip.options.prefixes = "e=http://xmlns.com/foaf/0.1/";
      if (seed % 11 == 0) trip.options.context = R"({"@vocab": "http://e.test/", "g": "@graph"})";
      CHECK_DATASET(nquads, read_back_streamed(trip, trig_with_prefixes(nquads, seed)));
      trip.from = "nquads";
      CHECK_DATASET(nquads, read_back_streamed(trip, nquads));
    }
  }
}

/// The output is many buffers long, and every few statements need a new prefix.
TEST(streaming, prefixes_may_come_at_any_place_in_a_long_document) {
  std::string trig;
  for (size_t i = 0; i < 3000; ++i) {
    const std::string name = concat("p", std::to_string(i / 10));
    trig += concat("@prefix ", name, ": <http://e.test/", name, "/> . ");
    trig += concat("p", std::to_string(i / 400), ":g { p", std::to_string(i / 70), ":s ", name,
                   ":p \"", std::string(i % 300, 'x'), "\"^^", name, ":t, <p0:x> }\n");
  }
  const std::string nquads = Trip{"trig"}.of(trig).text;
  for (const std::string_view syntax : {"trig", "jsonld", "yamlld"}) {
    for (const Options& options : {Options(), options_with(&Options::sort)})
      CHECK_DATASET(nquads, read_back_streamed({"trig", syntax, options}, trig));
  }
}

TEST(streaming, sorted_lines_are_distinct_and_in_byte_order) {
  std::string nquads;
  for (unsigned seed = 0; seed < 1000; ++seed) nquads += random_dataset(seed, true);
  const std::string unsorted = Trip{"nquads"}.of(nquads).text;
  const std::vector<std::string_view> lines = split(unsorted, '\n');
  std::string expected;
  for (const std::string_view line : std::set(lines.begin(), lines.end())) {
    if (!line.empty()) expected += concat(line, "\n");
  }
  for (const size_t memory : {size_t{0}, size_t{300'000}, Options().max_memory}) {
    Trip trip{"nquads", "nquads", options_with(&Options::sort)};
    trip.options.max_memory = memory;
    CHECK_EQUAL(expected, streamed(trip, nquads));
  }
}

TEST(streaming, the_sorter_merges_thousands_of_runs_in_several_passes) {
  std::mt19937 random(1);
  KeySorter sorter(KeySorter::Order::by_key, 0, 200);
  std::set<std::pair<std::string, uint64_t>> expected;
  for (uint64_t number = 0; number < 15'000; ++number) {
    std::string key(number % 1000 == 0 ? 10'000 : random() % 4, '\0');
    for (char& c : key) c = static_cast<char>(random() % 8 * 32);
    sorter.add(key, number);
    expected.emplace(key, number);
  }
  for (int visit = 0; visit < 2; ++visit) {
    auto next = expected.begin();
    CHECK(sorter.all_of([&](const KeySorter::Entry& entry) {
      return next != expected.end() && entry.key == next->first && entry.number == next++->second;
    }));
    CHECK(next == expected.end());
  }
}

}  // namespace
}  // namespace rjl::test
