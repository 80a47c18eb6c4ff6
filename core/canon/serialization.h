#pragma once

#include "core/base/output.h"
#include "core/canon/labelling.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

/// Labels for the blank nodes of a sealed dataset.
struct Labels {
  /// All nodes, in the byte order of their labels.
  LargeVector<Node> in_order;
  /// Writes a node's label, with its `_:`. Several threads may call it at once.
  std::function<void(Output&, Node)> write;
};

/// The labels that `canonical` has issued.
Labels canonical_labels(const Issuer& canonical);
/// The labels that the nodes have in the dataset.
Labels own_labels(const rdf::Dataset& dataset);

/// Writes a sealed dataset as N-Quads, with its lines in byte order. It takes up to `jobs` threads.
void write_sorted(const rdf::Dataset& dataset, const Labels& labels, size_t jobs, Output& output);
/// The statements in the order of such lines, where the labels of `nodes` are in byte order.
std::vector<const rdf::Statement*> sorted_statements(const rdf::Dataset& dataset,
                                                     std::span<const Node> nodes);

}  // namespace rjl::canon
