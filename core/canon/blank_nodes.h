#pragma once

#include "core/canon/digest.h"
#include "core/canon/labelling.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

/// The blank nodes of a sealed dataset, each with its statements and its first degree hash.
class BlankNodes {
 public:
  BlankNodes(const rdf::Dataset& dataset, const Options& options);

  const rdf::Dataset& dataset() const { return dataset_; }
  size_t size() const { return dataset_.resource_count() - dataset_.iri_count(); }
  Node node_for(rdf::ResourceId blank) const {
    return static_cast<Node>(blank - dataset_.iri_count());
  }

  std::span<const rdf::Statement* const> statements_with(Node node) const {
    return std::span(mentions_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }
  std::string_view first_degree_hash(Node node) const {
    return {hashes_.data() + node * hash_size_, hash_size_};
  }

 private:
  template <class Visit>
  void for_each_mention(Visit visit) const;
  void gather_mentions();
  void hash_first_degree(Node first, Node end, HashAlgorithm algorithm);

  const rdf::Dataset& dataset_;
  /// Where each node's statements start in `mentions_`.
  LargeVector<size_t> starts_;
  std::vector<const rdf::Statement*> mentions_;
  size_t hash_size_;
  LargeVector<char> hashes_;
};

}  // namespace rjl::canon
