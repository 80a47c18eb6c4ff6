#pragma once

#include "core/jsonld/flatten/node_map.h"
#include "core/options/options.h"

// The flattening algorithm: gives every node of a document once, at the top level.
namespace rjl::jsonld {

/// A flattened document. It does not change once it is made, so threads can share it.
struct Flattened {
  Flattened(const Elements& document, const Options& options);

  NodeMap map;
  /// The top-level nodes, without those that have nothing but an identifier.
  std::vector<NodeId> nodes;
};

/// Makes the nodes of a flattened document. Each thread needs its own.
class Flattener {
 public:
  Flattener(const Flattened& flattened, const Options& options)
      : map_(flattened.map), nodes_(flattened.nodes), budget_(options.large_size) {}

  /// The result lives as long as this object.
  Elements nodes();

 private:
  Elements nodes_of(std::span<const NodeId> nodes, GraphId graph);
  Node& node_for(std::span<const NodeId> this_and_next, GraphId graph);
  Element* element_for(ValueId value);

  const NodeMap& map_;
  std::span<const NodeId> nodes_;
  Budget budget_;
  Arena arena_;
};

}  // namespace rjl::jsonld
