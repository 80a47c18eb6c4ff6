#include "core/canon/blank_nodes.h"

#include <numeric>

#include "core/canon/canonical_nquads.h"
#include "core/parallel/ordered_map.h"

namespace rjl::canon {

BlankNodes::BlankNodes(const rdf::Dataset& dataset, const Options& options)
    : dataset_(dataset), hash_size_(digest_of("", options.hash).bytes().size()) {
  gather_mentions();
  hashes_.resize(size() * hash_size_);
  constexpr size_t kGrain = 2048;
  parallel::parallel_for(options.jobs, size(), kGrain, [&](parallel::Range range) {
    hash_first_degree(range.first, range.end, options.hash);
  });
}

/// Calls `visit(node, statement)` once for each blank node in a statement, even if it occurs there
/// twice.
template <class Visit>
void BlankNodes::for_each_mention(Visit visit) const {
  for (const rdf::Description& description : dataset_.descriptions()) {
    for (const rdf::Statement& statement : description.statements) {
      const rdf::ResourceId subject = statement.subject;
      const rdf::ResourceId object = statement.object.resource();
      const rdf::ResourceId graph = statement.graph;
      if (dataset_.is_blank(subject)) visit(node_for(subject), statement);
      if (dataset_.is_blank(object) && object != subject) visit(node_for(object), statement);
      if (dataset_.is_blank(graph) && graph != subject && graph != object)
        visit(node_for(graph), statement);
    }
  }
}

// Step 2 of https://www.w3.org/TR/rdf-canon/#canon-algo-algo
void BlankNodes::gather_mentions() {
  starts_.resize(size() + 1);
  for_each_mention([this](Node node, const rdf::Statement&) { ++starts_[node]; });
  std::inclusive_scan(starts_.begin(), starts_.end(), starts_.begin());
  mentions_.resize(starts_.back());
  for_each_mention([this](Node node, const rdf::Statement& statement) {
    mentions_[--starts_[node]] = &statement;
  });
}

// https://www.w3.org/TR/rdf-canon/#hash-1d-quads
void BlankNodes::hash_first_degree(Node first, Node end, HashAlgorithm algorithm) {
  Arena arena;
  std::string line;
  Output output([&](std::string_view piece) { line += piece; });
  std::vector<std::string_view> lines;
  for (Node node = first; node < end; ++node) {
    const auto write_label = [&](rdf::ResourceId blank) {
      output.write(node_for(blank) == node ? "_:a" : "_:z");
    };
    arena.reset();
    lines.clear();
    for (const rdf::Statement* statement : statements_with(node)) {
      line.clear();
      write_statement(output, dataset_, *statement, write_label);
      output.flush();
      lines.push_back(arena.copy(line));
    }
    std::ranges::sort(lines);
    const Digest digest = digest_of(lines, algorithm);
    std::ranges::copy(digest.bytes(), &hashes_[node * hash_size_]);
  }
}

}  // namespace rjl::canon
