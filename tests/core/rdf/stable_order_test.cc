// The same dataset gives the same bytes, and diff agrees with the canonical form.

#include <bit>
#include <map>
#include <numeric>
#include <random>
#include <set>

#include "core/canon/difference.h"
#include "core/formats/nquads/reader.h"
#include "tests/support/isomorphism.h"
#include "tests/support/random_dataset.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

constexpr std::string_view kStableSyntaxes[] = {"turtle",           "trig",   "jsonld",
                                                "jsonld-flattened", "yamlld", "aref",
                                                "aref-lines",       "nquads", "ntriples"};

std::string stable_text(std::string_view nquads, std::string_view syntax, size_t jobs = 1) {
  Trip trip{"nquads", syntax};
  trip.options.sort = syntax == "nquads" || syntax == "ntriples";
  trip.options.jobs = jobs;
  const Result result = trip.of(nquads);
  CHECK_EQUAL("", result.errors);
  return result.text;
}

/// The same dataset with its lines shuffled, one of them repeated, and other labels. Each label
/// must start with `_:n` and be followed by a space.
std::string disguised(std::string_view nquads, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<std::string_view> lines = split(nquads, '\n');
  std::erase(lines, "");
  lines.push_back(lines[random() % lines.size()]);
  std::ranges::shuffle(lines, random);
  std::map<std::string_view, std::string> labels;
  std::string text;
  for (const std::string_view line : lines) {
    for (const std::string_view word : split(line, ' ')) {
      if (word.starts_with("_:n") && !labels.contains(word))
        labels[word] = concat("_:x", std::to_string(random()), "x", std::to_string(labels.size()));
      text += concat(word.starts_with("_:n") ? labels[word] : word, " ");
    }
    text += '\n';
  }
  return text;
}

std::string blank_named(size_t number) { return concat("_:n", std::to_string(number)); }

std::string edge(size_t from, size_t to, std::string_view graph = "") {
  return concat(blank_named(from), " <urn:p> ", blank_named(to), " ", graph, " .\n");
}

template <class AreJoined>
std::string graph_of(size_t size, AreJoined are_joined) {
  std::string nquads;
  for (size_t pair = 0; pair < size * size; ++pair) {
    if (pair / size != pair % size && are_joined(pair / size, pair % size))
      nquads += edge(pair / size, pair % size);
  }
  return nquads;
}

/// This graph and the next are strongly regular with the same parameters, so no refinement of
/// colours tells them, or their nodes, apart.
std::string rooks_graph() {
  return graph_of(16, [](size_t a, size_t b) { return a / 4 == b / 4 || a % 4 == b % 4; });
}

std::string shrikhande_graph() {
  return graph_of(16, [](size_t a, size_t b) {
    const size_t x = (a / 4 - b / 4) % 4;
    const size_t y = (a - b) % 4;
    return (x == 0 || y == 0 || x == y) && (x | y) % 2 == 1;
  });
}

std::string list_of(size_t length, size_t (*value)(size_t)) {
  constexpr std::string_view kRdf = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  std::string nquads = "<urn:s> <urn:p> _:n0 .\n";
  for (size_t i = 0; i < length; ++i) {
    nquads += concat(blank_named(i), " ", kRdf, "first> \"", std::to_string(value(i)), "\" .\n",
                     blank_named(i), " ", kRdf, "rest> ",
                     i + 1 < length ? blank_named(i + 1) : concat(kRdf, "nil>"), " .\n");
  }
  return nquads;
}

/// Each node has `degree` edges out and in, before repeats go, and nothing else to tell it by.
std::string regular_graph(unsigned seed, size_t size, size_t degree, bool has_blank_graphs) {
  std::mt19937 random(seed);
  std::vector<size_t> targets(size);
  std::iota(targets.begin(), targets.end(), 0);
  std::vector<size_t> graphs = targets;
  std::string nquads;
  for (size_t round = 0; round < degree; ++round) {
    std::ranges::shuffle(targets, random);
    std::ranges::shuffle(graphs, random);
    for (size_t i = 0; i < size; ++i)
      nquads += edge(i, targets[i], has_blank_graphs ? blank_named(graphs[i]) : "");
  }
  return nquads;
}

std::vector<std::string> symmetric_datasets() {
  std::string cycle;
  std::string tree;
  std::string graphs;
  for (size_t i = 0; i < 300; ++i) {
    cycle += edge(i, (i + 1) % 300);
    tree += edge(i / 3, i + 1);
    graphs += edge(100 + i / 3 * 4, 101 + i / 3 * 4 + i % 3, blank_named(i / 30));
  }
  return {cycle,
          tree,
          graphs,
          rooks_graph(),
          shrikhande_graph(),
          list_of(500, [](size_t) { return size_t{0}; }),
          list_of(500, [](size_t i) { return i % 3; }),
          graph_of(20, [](size_t, size_t) { return true; }),
          graph_of(20, [](size_t a, size_t b) { return a < 10 && b >= 10; }),
          graph_of(32, [](size_t a, size_t b) { return std::has_single_bit(a ^ b); }),
          graph_of(60, [](size_t a, size_t b) { return b / 2 == (a / 2 + 1) % 30; })};
}

std::string difference_of(std::string_view before, std::string_view after,
                          const Options& options = {}) {
  Reporter silent = Reporter::silent();
  std::array<rdf::Dataset, 2> datasets{rdf::Dataset(silent), rdf::Dataset(silent)};
  for (const size_t side : {0, 1}) {
    rdf::NQuadsReader reader(datasets[side]);
    reader.feed(side == 0 ? before : after);
    reader.finish();
    datasets[side].seal();
  }
  std::string text;
  Output output([&](std::string_view piece) { text += piece; });
  const bool differs = canon::write_difference(datasets[0], datasets[1], options, output);
  output.flush();
  CHECK_EQUAL(differs, !text.empty());
  return text;
}

size_t count_lines_lost(std::string_view before, std::string_view after) {
  const std::vector<std::string_view> kept = split(after, '\n');
  const std::set<std::string_view> known(kept.begin(), kept.end());
  return std::ranges::count_if(split(before, '\n'),
                               [&](std::string_view line) { return !known.contains(line); });
}

TEST(stable, random_datasets_give_the_same_bytes_in_any_order_and_with_any_labels) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const std::string nquads = seed % 3 == 0 ? regular_graph(seed, 2 + seed % 11, 2, seed % 2)
                                             : random_dataset(seed, true);
    for (const std::string_view syntax : kStableSyntaxes)
      CHECK_EQUAL(stable_text(nquads, syntax), stable_text(disguised(nquads, seed), syntax));
    const std::string sorted = stable_text(nquads, "nquads");
    CHECK_DATASET(nquads, sorted);
    std::vector<std::string_view> lines = split(sorted, '\n');
    std::erase(lines, "");
    CHECK(std::ranges::adjacent_find(lines, std::greater_equal()) == lines.end());
  }
}

TEST(stable, symmetric_datasets_give_the_same_bytes_and_no_difference) {
  for (const std::string& nquads : symmetric_datasets()) {
    for (const std::string_view syntax : {"trig", "jsonld", "nquads"})
      CHECK_EQUAL(stable_text(nquads, syntax), stable_text(disguised(nquads, 1), syntax));
    CHECK_EQUAL(count_lines(nquads), count_lines(stable_text(nquads, "nquads")));
    CHECK_EQUAL("", difference_of(nquads, disguised(nquads, 2)));
  }
}

TEST(stable, threads_do_not_change_the_bytes) {
  const std::string nquads = list_of(20'000, [](size_t i) { return i * i % 7; });
  CHECK(stable_text(nquads, "nquads") == stable_text(disguised(nquads, 1), "nquads", 3));
}

TEST(stable, a_graph_past_the_bound_on_work_is_still_written_whole) {
  // Two cycles go through all nodes, each in its own order.
  std::vector<size_t> order(3000);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, std::mt19937(1));
  std::string nquads;
  for (size_t i = 0; i < order.size(); ++i) {
    const size_t next = (i + 1) % order.size();
    nquads += edge(i, next) + edge(order[i], order[next], "<urn:g>");
  }
  const std::string sorted = stable_text(nquads, "nquads");
  std::set<std::string_view> subjects;
  for (const std::string_view line : split(sorted, '\n')) {
    if (!line.empty()) subjects.insert(before(line, ' '));
  }
  CHECK_EQUAL(3000, subjects.size());
  CHECK_EQUAL(6000, count_lines(sorted));
  Options options;
  options.max_canonical_work = 1000;
  CHECK_CONTAINS(failure_of([&] { difference_of(nquads, disguised(nquads, 1), options); }),
                 "--max-canonical-work");
}

TEST(stable, a_change_in_a_long_list_leaves_the_far_labels_alone) {
  const std::string before = list_of(400, [](size_t i) { return i; });
  const std::string after = list_of(400, [](size_t i) { return i == 200 ? 1000 : i; });
  CHECK_EQUAL(3, count_lines_lost(stable_text(before, "nquads"), stable_text(after, "nquads")));
  CHECK_EQUAL(6, count_lines(difference_of(before, after)));
}

TEST(stable, diff_is_empty_exactly_when_the_canonical_forms_are_equal) {
  size_t same_count = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    const size_t size = 2 + seed % 5;
    const std::string a = regular_graph(seed, size, 1 + seed % 2, false);
    const std::string b = regular_graph(seed + 1000, size, 1 + seed % 2, false);
    const bool is_same = stable_text(a, "nquads-canonical") == stable_text(b, "nquads-canonical");
    CHECK_EQUAL(is_same, difference_of(a, b).empty());
    CHECK_EQUAL(is_same, stable_text(a, "turtle") == stable_text(b, "turtle"));
    same_count += is_same;
  }
  CHECK(same_count > 50 && same_count < 550);
  CHECK(!difference_of(rooks_graph(), shrikhande_graph()).empty());
}

TEST(stable, diff_agrees_on_blank_graph_names) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string a = regular_graph(seed, 2 + seed % 3, 1, true);
    const std::string b = regular_graph(seed + 1000, 2 + seed % 3, 1, true);
    CHECK_EQUAL(is_same_dataset(a, b), difference_of(a, b).empty());
  }
}

TEST(stable, diff_never_shows_a_structure_that_both_sides_have) {
  const std::string added = "_:new <urn:p> _:newer .\n_:newer <urn:p> \"x\" .\n";
  for (unsigned seed = 0; seed < 200; ++seed) {
    const std::string nquads = random_dataset(seed, true);
    CHECK_EQUAL("", difference_of(nquads, disguised(nquads, seed)));
    const std::string more = difference_of(nquads, disguised(nquads, seed) + added);
    CHECK_EQUAL(2, count_lines(more));
    CHECK_LACKS("\n" + more, "\n- ");
    const std::string twice = difference_of(nquads + disguised(nquads, seed), nquads);
    CHECK_LACKS("\n" + twice, "\n+ ");
  }
}

}  // namespace
}  // namespace rjl::test
