#include "core/rdf/graph_colouring.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <utility>

namespace rjl::rdf {
namespace {

using Nodes = std::vector<uint32_t>;
constexpr uint32_t kNoNode = Link::kNoNode;

Nodes numbers_below(size_t count) {
  Nodes numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

Nodes nodes_by_colour(const ColouredGraph& graph) {
  Nodes nodes = numbers_below(graph.colours.size());
  std::ranges::sort(nodes, {}, [&](uint32_t node) { return std::pair(graph.colours[node], node); });
  return nodes;
}

/// Calls `visit` with each run of nodes that have the same key.
template <class Key, class Visit>
void for_each_run(std::span<const uint32_t> nodes, Key key_of, Visit visit) {
  for (size_t first = 0, end = 0; first < nodes.size(); first = end) {
    while (end < nodes.size() && key_of(nodes[end]) == key_of(nodes[first])) ++end;
    visit(nodes.subspan(first, end - first));
  }
}

/// If all colours differ, two graphs have the same certificate when they are isomorphic.
uint64_t certificate_of(std::span<const uint64_t> colours, std::span<const Link> links) {
  uint64_t sum = 0;
  for (const uint64_t colour : colours) sum += combine(colour, 0);
  for (const Link& link : links) sum += link.hash_with(colours);
  return sum;
}

class DisjointSets {
 public:
  explicit DisjointSets(size_t count) : parents_(numbers_below(count)) {}

  /// The least member of the set.
  uint32_t find(uint32_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void join(uint32_t a, uint32_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  Nodes parents_;
};

/// Splits cells until the nodes of each have the same colours around them. The largest piece of a
/// cell is never used to split others, so that each link is visited O(log n) times (Hopcroft).
class Refinement {
 public:
  explicit Refinement(ColouredGraph& graph)
      : colours_(graph.colours), order_(nodes_by_colour(graph)), states_(order_.size()) {
    list_neighbours(graph.links);
    for (uint32_t place = 0; place < order_.size(); ++place) {
      if (place == 0 || colours_[order_[place]] != colours_[order_[place - 1]])
        cells_.push_back({place, place});
      ++cells_.back().end;
      states_[order_[place]].cell = cells_.size() - 1;
      states_[order_[place]].place = place;
    }
  }

  void run() {
    Nodes splitters = numbers_below(cells_.size());
    Nodes touched;
    for (; !splitters.empty(); touched.clear()) {
      for (const uint32_t cell : splitters) touch_neighbours(cells_[cell], touched);
      splitters.clear();
      std::ranges::sort(touched, {}, [this](uint32_t node) {
        return std::pair(states_[node].cell, states_[node].sum);
      });
      for_each_run(
          touched, [this](uint32_t node) { return states_[node].cell; },
          [&](std::span<const uint32_t> nodes) { split(nodes, splitters); });
      for (const uint32_t node : touched) states_[node].sum = 0;
    }
  }

 private:
  /// A range of `order_`.
  struct Cell {
    uint32_t first;
    uint32_t end;

    uint32_t size() const { return end - first; }
  };
  struct State {
    uint32_t cell = 0;
    uint32_t place = 0;
    /// Of the links from the splitters of this round. It is 0 only if there are none.
    uint64_t sum = 0;
  };
  struct Neighbour {
    uint64_t hash;
    uint32_t node;
  };

  void list_neighbours(std::span<const Link> links) {
    const auto for_each_pair = [&](auto visit) {
      for (const Link& link : links) {
        for (size_t roles = 0; roles < 16; ++roles) {
          const uint32_t from = link.nodes[roles / 4];
          const uint32_t to = link.nodes[roles % 4];
          if (from != kNoNode && to != kNoNode && from != to) visit(from, to, link.hash + roles);
        }
      }
    };
    starts_.resize(order_.size() + 1);
    for_each_pair([this](uint32_t from, uint32_t, uint64_t) { ++starts_[from]; });
    std::inclusive_scan(starts_.begin(), starts_.end(), starts_.begin());
    neighbours_.resize(starts_.back());
    for_each_pair([this](uint32_t from, uint32_t to, uint64_t hash) {
      neighbours_[--starts_[from]] = {hash, to};
    });
  }

  void touch_neighbours(Cell splitter, Nodes& touched) {
    for (const uint32_t node : std::span(order_).subspan(splitter.first, splitter.size())) {
      for (size_t i = starts_[node]; i < starts_[node + 1]; ++i) {
        State& state = states_[neighbours_[i].node];
        if (cells_[state.cell].size() == 1) continue;
        if (state.sum == 0) touched.push_back(neighbours_[i].node);
        state.sum = (state.sum + (combine(neighbours_[i].hash, colours_[node]) << 1)) | 1;
      }
    }
  }

  /// `touched` are nodes of one cell, in order of their sums. The other nodes keep their colour.
  void split(std::span<const uint32_t> touched, Nodes& splitters) {
    const uint32_t old = states_[touched[0]].cell;
    const size_t first_piece = splitters.size();
    const auto sum_of = [this](uint32_t node) { return states_[node].sum; };
    for_each_run(touched, sum_of, [&](std::span<const uint32_t> piece) {
      const uint32_t end = cells_[old].end;
      if (piece.size() == cells_[old].size()) return;
      for (const uint32_t node : piece) {
        State& state = states_[node];
        const uint32_t last = --cells_[old].end;
        states_[order_[last]].place = state.place;
        std::swap(order_[state.place], order_[last]);
        state.place = last;
        state.cell = cells_.size();
        colours_[node] = combine(colours_[node], state.sum);
      }
      splitters.push_back(cells_.size());
      cells_.push_back({cells_[old].end, end});
    });
    splitters.push_back(old);
    splitters.erase(
        std::ranges::max_element(splitters.begin() + ptrdiff_t(first_piece), splitters.end(), {},
                                 [this](uint32_t cell) { return cells_[cell].size(); }));
  }

  std::vector<uint64_t>& colours_;
  Nodes order_;
  std::vector<State> states_;
  std::vector<Cell> cells_;
  /// Where each node's neighbours start in `neighbours_`.
  std::vector<size_t> starts_;
  std::vector<Neighbour> neighbours_;
};

/// Tied nodes that links connect, as a graph of their own. The other nodes of those links count as
/// fixed terms.
struct Component {
  ColouredGraph graph;
  /// The number of each node in the whole graph.
  Nodes nodes;
};

/// Calls `visit` with each component in turn. It may change the colours of that component's nodes.
template <class Visit>
void for_each_component(const ColouredGraph& graph, std::span<const uint32_t> tied, Visit visit) {
  Nodes numbers(graph.colours.size(), kNoNode);
  for (const uint32_t node : tied) numbers[node] = 0;
  const auto is_tied = [&](uint32_t node) { return node != kNoNode && numbers[node] != kNoNode; };
  DisjointSets sets(graph.colours.size());
  // These chain the links by their first tied node.
  Nodes last_links(graph.colours.size(), kNoNode);
  Nodes earlier_links(graph.links.size());
  for (uint32_t index = 0; index < graph.links.size(); ++index) {
    const auto& nodes = graph.links[index].nodes;
    const auto* const first = std::ranges::find_if(nodes, is_tied);
    if (first == nodes.end()) continue;
    earlier_links[index] = std::exchange(last_links[*first], index);
    for (const uint32_t node : nodes) {
      if (is_tied(node)) sets.join(*first, node);
    }
  }
  Nodes sorted(tied.begin(), tied.end());
  const auto set_of = [&](uint32_t node) { return sets.find(node); };
  std::ranges::stable_sort(sorted, {}, set_of);
  Component part;
  const auto add_link = [&](Link link) {
    for (uint32_t& node : link.nodes) {
      link.hash = combine(link.hash, node == kNoNode || is_tied(node) ? 0 : graph.colours[node]);
      node = is_tied(node) ? numbers[node] : kNoNode;
    }
    if (std::ranges::count(link.nodes, kNoNode) < 3) return part.graph.links.push_back(link);
    const auto* const only = std::ranges::min_element(link.nodes);
    part.graph.colours[*only] += combine(link.hash, only - link.nodes.begin());
  };
  for_each_run(sorted, set_of, [&](std::span<const uint32_t> nodes) {
    part.nodes.assign(nodes.begin(), nodes.end());
    part.graph.colours.clear();
    part.graph.links.clear();
    for (const uint32_t node : nodes) {
      numbers[node] = part.graph.colours.size();
      part.graph.colours.push_back(graph.colours[node]);
    }
    for (const uint32_t node : nodes) {
      for (uint32_t i = last_links[node]; i != kNoNode; i = earlier_links[i])
        add_link(graph.links[i]);
    }
    visit(part);
  });
}

/// Gives the nodes of components their final colours. Isomorphic components can be exchanged, so
/// they are simply counted.
class Copies {
 public:
  void colour(const Component& part, ColouredGraph& whole) {
    const uint64_t certificate = certificate_of(part.graph.colours, part.graph.links);
    uint64_t colour = combine(certificate, counts_[certificate]++);
    for (const uint32_t node : nodes_by_colour(part.graph))
      whole.colours[part.nodes[node]] = colour++;
  }

 private:
  std::unordered_map<uint64_t, uint32_t> counts_;
};

void individualize(std::span<const uint32_t> nodes, std::span<uint64_t> colours) {
  for (size_t i = 0; i < nodes.size(); ++i) colours[nodes[i]] = combine(colours[nodes[i]], i);
}

/// Whether every permutation of the cell maps the graph to itself, as in a clique. One exchange and
/// one rotation generate them all.
bool is_fully_symmetric(const ColouredGraph& graph, std::span<const uint32_t> cell) {
  std::vector<uint64_t> names(graph.colours.size());
  std::iota(names.begin(), names.end(), 1);
  const uint64_t certificate = certificate_of(names, graph.links);
  std::swap(names[cell[0]], names[cell[1]]);
  if (certificate_of(names, graph.links) != certificate) return false;
  for (size_t i = 1; i < cell.size(); ++i) std::swap(names[cell[i - 1]], names[cell[i]]);
  return certificate_of(names, graph.links) == certificate;
}

/// The search for the canonical colours of one component. A step is a look at a node or a link.
class Search {
 public:
  explicit Search(size_t most_work) : work_left_(most_work) {}

  size_t work_left() const { return work_left_; }

  /// Makes all colours of a connected graph differ. Returns false if the work ran out.
  bool run(ColouredGraph& graph, size_t depth = 0) {
    constexpr size_t kDeepestSearch = 64;
    const size_t size = graph.colours.size() + graph.links.size();
    if (graph.colours.size() == 1) return true;
    if (size > work_left_ || depth > kDeepestSearch) return false;
    work_left_ -= size;
    Refinement(graph).run();
    const Nodes sorted = nodes_by_colour(graph);
    Nodes tied;
    std::span<const uint32_t> smallest = sorted;
    for_each_run(
        sorted, [&](uint32_t node) { return graph.colours[node]; },
        [&](std::span<const uint32_t> cell) {
          if (cell.size() < smallest.size()) smallest = cell;
          if (cell.size() > 1) tied.insert(tied.end(), cell.begin(), cell.end());
        });
    if (tied.empty()) return true;
    if (smallest.size() == 1) return run_on_components(graph, tied, depth + 1);
    if (!is_fully_symmetric(graph, smallest)) return try_each(graph, smallest, depth + 1);
    individualize(smallest, graph.colours);
    return run(graph, depth + 1);
  }

 private:
  bool run_on_components(ColouredGraph& graph, std::span<const uint32_t> tied, size_t depth) {
    Copies copies;
    bool succeeds = true;
    for_each_component(graph, tied, [&](Component& part) {
      succeeds = succeeds && run(part.graph, depth);
      if (succeeds) copies.colour(part, graph);
    });
    return succeeds;
  }

  /// Singles out each node of the cell in turn, and keeps the result with the least certificate.
  /// Two equal results show an automorphism, which saves trying the nodes that it exchanges.
  bool try_each(ColouredGraph& graph, std::span<const uint32_t> cell, size_t depth) {
    const std::vector<uint64_t> start = graph.colours;
    std::vector<uint64_t> best;
    uint64_t least = 0;
    std::unordered_map<uint64_t, Nodes> results;
    DisjointSets orbits(start.size());
    for (const uint32_t node : cell) {
      if (orbits.find(node) != node) continue;
      graph.colours = start;
      individualize({&node, 1}, graph.colours);
      if (!run(graph, depth)) return false;
      const uint64_t certificate = certificate_of(graph.colours, graph.links);
      const Nodes order = nodes_by_colour(graph);
      const Nodes& earlier = results.try_emplace(certificate, order).first->second;
      for (size_t i = 0; i < order.size(); ++i) orbits.join(order[i], earlier[i]);
      if (!best.empty() && certificate >= least) continue;
      least = certificate;
      best = graph.colours;
    }
    graph.colours = std::move(best);
    return true;
  }

  size_t work_left_;
};

}  // namespace

std::vector<uint32_t> break_ties(ColouredGraph& graph, std::span<const uint32_t> tied,
                                 size_t most_work) {
  // This is enough for any tree, and for a cycle.
  constexpr size_t kWorkForEachItem = 24;
  Copies copies;
  Nodes arbitrary;
  std::vector<uint64_t> start;
  for_each_component(graph, tied, [&](Component& part) {
    start = part.graph.colours;
    // One hopeless component leaves half of the spare work to the others.
    const size_t spare = most_work / 2;
    Search search(kWorkForEachItem * (start.size() + part.graph.links.size()) + spare);
    if (!search.run(part.graph)) {
      part.graph.colours = start;
      Refinement(part.graph).run();
      individualize(nodes_by_colour(part.graph), part.graph.colours);
      arbitrary.insert(arbitrary.end(), part.nodes.begin(), part.nodes.end());
    }
    most_work -= spare - std::min(spare, search.work_left());
    copies.colour(part, graph);
  });
  return arbitrary;
}

}  // namespace rjl::rdf
