// https://www.w3.org/TR/rdf-canon/#canon-algo-algo
#include "core/canon/labelling.h"

#include <numeric>

#include "core/canon/n_degree_hasher.h"

namespace rjl::canon {
namespace {

size_t count_statements(const rdf::Dataset& dataset) {
  size_t count = 0;
  for (const rdf::Description& description : dataset.descriptions())
    count += description.statements.size();
  return count;
}

/// Step 3: the nodes of each first degree hash, in order of hash.
class HashGroups {
 public:
  explicit HashGroups(const BlankNodes& nodes) : nodes_(nodes), sorted_(nodes.size()) {
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::ranges::stable_sort(sorted_, {}, [&](Node node) { return nodes.first_degree_hash(node); });
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (auto first = sorted_.begin(); first != sorted_.end();) {
      const auto last = std::find_if(first + 1, sorted_.end(), [&](Node other) {
        return nodes_.first_degree_hash(other) != nodes_.first_degree_hash(*first);
      });
      visit(std::span(first, last));
      first = last;
    }
  }

 private:
  const BlankNodes& nodes_;
  LargeVector<Node> sorted_;
};

// Steps 5.1 to 5.3
void label_alike(std::span<const Node> alike, NDegreeHasher& hasher, Issuer& canonical) {
  struct Result {
    Digest digest;
    Node node;
    bool reaches_others;
  };
  std::vector<Result> results;
  results.reserve(alike.size());
  for (const Node node : alike) {
    if (canonical.has(node)) continue;
    const Digest digest = hasher.hash(node);
    results.push_back({digest, node, hasher.reached().size() > 1});
  }
  std::ranges::sort(results, {}, [](const Result& result) {
    return std::pair(result.digest.bytes(), result.node);
  });
  for (const Result& result : results) {
    // Keeping each result's temporary issuer would take quadratic memory, so the hash is computed
    // again where its issuer is needed. That is only for the first result of each connected set of
    // nodes, which labels the whole set. Labelling one set does not change the hashes of another.
    if (result.reaches_others && !canonical.has(result.node)) {
      hasher.hash(result.node);
      for (const Node node : hasher.reached()) canonical.issue(node);
    }
    canonical.issue(result.node);
  }
}

}  // namespace

Issuer label_blank_nodes(const rdf::Dataset& dataset, const Options& options) {
  const BlankNodes nodes(dataset, options);
  const HashGroups groups(nodes);
  Issuer canonical(nodes.size());
  groups.for_each([&](std::span<const Node> group) {  // Step 4
    if (group.size() == 1) canonical.issue(group[0]);
  });
  if (canonical.size() == nodes.size()) return canonical;
  WorkLimit work(options, count_statements(dataset));
  NDegreeHasher hasher(nodes, canonical, options.hash, work);
  groups.for_each([&](std::span<const Node> group) {  // Step 5
    if (group.size() > 1) label_alike(group, hasher, canonical);
  });
  return canonical;
}

}  // namespace rjl::canon
