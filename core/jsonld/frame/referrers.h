#pragma once

#include <map>

#include "core/base/sorted_range.h"
#include "core/jsonld/flatten/node_map.h"

namespace rjl::jsonld {

/// Finds the nodes that refer to a node. It indexes a property when it is first asked about it.
class Referrers {
 public:
  struct Link {
    NameId target;
    NodeId referrer;
  };

  explicit Referrers(const NodeMap& map) : map_(map) {}

  /// The links to `target` by `property`, in the order of the graph's nodes.
  std::span<const Link> find(GraphId graph, NameId property, NameId target) {
    const auto [entry, is_new] = links_.try_emplace({graph, property});
    if (is_new) entry->second = links_by(property, graph);
    return items_with_key<Link>(entry->second, target, &Link::target);
  }

 private:
  std::vector<Link> links_by(NameId property, GraphId graph) const {
    std::vector<Link> links;
    for (const NodeId node : map_.nodes_in(graph)) {
      for (const Fact& fact : map_.facts_of(node, property)) {
        if (fact.value.kind == ValueId::Kind::reference) links.push_back({fact.value.number, node});
      }
    }
    std::ranges::stable_sort(links, {}, &Link::target);
    return links;
  }

  const NodeMap& map_;
  std::map<std::pair<GraphId, NameId>, std::vector<Link>> links_;
};

}  // namespace rjl::jsonld
