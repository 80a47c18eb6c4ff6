// https://www.w3.org/TR/json-ld11-framing/#framing-algorithm
//
// The result can be far larger than the input, so it is never held in memory. Instead, a dry run of
// the algorithm comes first, whose output is not kept. The dry run only counts values and labels,
// and records where each node is embedded first and last. With those *claims*, any part of the
// result can be made on its own, each time it is visited.
#include "core/jsonld/frame/framer.h"

#include <map>
#include <unordered_map>
#include <unordered_set>

#include "core/base/containers.h"
#include "core/base/error.h"
#include "core/jsonld/flatten/node_map.h"
#include "core/jsonld/flatten/value_store.h"
#include "core/jsonld/frame/frame_matcher.h"

namespace rjl::jsonld {
namespace {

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

/// Finds the blank node labels that a result uses only once, and so does not need.
class LabelUses {
 public:
  explicit LabelUses(const ValueStore& values) : values_(values), uses_(values.name_count()) {}

  void count(NameId name) { uses_[name] += uses_[name] < 2; }

  bool is_used_once(NameId name) const {
    return uses_[name] == 1 && is_blank_id(values_.name(name).text());
  }

 private:
  const ValueStore& values_;
  std::vector<uint8_t> uses_;
};

/// This is added to the size of the input before maxFrameGrowth is applied, so that a small input
/// may grow by more than that factor.
constexpr size_t kSizeAllowance = 20'000;

struct Flags {
  Embed embed;
  bool explicit_inclusion;
  bool require_all;
};

/// An element of a frame, with the flags in force. A null element stands for the implicit frame.
struct Frame {
  const Element* element;
  Flags flags;

  const Node& node() const {
    static const Node kEmpty;
    return element && element->as<Node>() ? *element->as<Node>() : kEmpty;
  }
};

/// A node of the result that is written with its properties.
struct Embedding {
  const Embedding* parent;
  NodeId node;
  size_t depth;
};

/// A place in the result.
struct Site {
  /// The node that contains this place, or null at the top level.
  const Embedding* holder;
  GraphId graph;
  /// A hash of the path from the top-level node, which identifies the place across walks.
  uint64_t path;

  Site at(uint64_t step) const { return {holder, graph, mix_hash(path, step)}; }
};

/// The parts of a path that are not properties. Their values are above every NameId.
enum Branch : uint64_t { kGraphBranch = uint64_t{1} << 32, kIncludedBranch, kReverseBranch };

const Element* first_of(const Elements* elements) {
  return elements && !elements->empty() ? (*elements)[0] : nullptr;
}

class Framer {
 public:
  Framer(const Elements& document, const FrameRequest& request)
      : request_(request),
        options_(request.options),
        map_(document,
             request.is_for_default_graph ? NodeMap::Purpose::framing_default_graph
                                          : NodeMap::Purpose::framing_merged_graph,
             options_.jobs,
             request.provenance == Provenance::statements && !options_.keeps_order()),
        matcher_(map_, request.provenance),
        claims_(map_.node_count()) {
    if (!options_.keeps_order()) map_.sort_nodes();
  }

  Elements frame() {
    const Frame frame = frame_for(&request_.frame, {});
    walk_ = Walk::counting;
    for (const NodeId node : map_.nodes_in(map_.merged_graph())) {
      if (!matcher_.matches(node, frame.element, frame.flags.require_all, map_.merged_graph()))
        continue;
      const size_t size_before = output_size_;
      dry_run(node, frame);
      results_.push_back({node, !Budget(options_.large_size).take(output_size_ - size_before)});
    }
    if (results_.empty()) hint_at_no_match(request_.frame, map_, request_.reporter);
    return single(*make_lazy(arena_,
                             [this, frame](ElementVisitor visit) {
                               return std::ranges::all_of(results_, [&](const Result& result) {
                                 const Arena::Scope scope(arena_);
                                 return visit(make_result(result, frame));
                               });
                             }),
                  arena_);
  }

 private:
  /// What the current run of the algorithm does. The first two are dry runs: `counting` covers the
  /// whole result, and `claiming` one top-level node. `making_all` makes a small top-level node at
  /// once, and `making_on_demand` makes a node whose parts may be lazy.
  enum class Walk { counting, claiming, making_all, making_on_demand };
  enum class Link { none, embedded };

  struct Result {
    NodeId node;
    bool is_large;
  };

  /// Where a node is first and last embedded. A claim holds for one `round`, that is, for one walk
  /// of a top-level node.
  struct Claim {
    uint64_t round = 0;
    uint64_t first_path = 0;
    uint64_t last_path = 0;
  };

  bool is_dry_run() const { return walk_ == Walk::counting || walk_ == Walk::claiming; }
  Site top() const { return {nullptr, map_.merged_graph(), 0}; }

  void dry_run(NodeId node, const Frame& frame) {
    const Arena::Scope scope(arena_);
    ++round_;
    frame_subject(node, frame, top(), Link::none);
  }

  /// A small result is made at once and in order, so it can record its claims as it goes. A large
  /// one needs a dry run first, and so does JSON-LD 1.0, whose @last depends on later places.
  Element* make_result(const Result& result, const Frame& frame) {
    if (result.is_large || options_.is_1_0()) {
      walk_ = Walk::claiming;
      dry_run(result.node, frame);
      walk_ = Walk::making_on_demand;
      budget_.renew();
    } else {
      ++round_;
      walk_ = Walk::making_all;
    }
    return frame_subject(result.node, frame, top(), Link::none);
  }

  // Step 2
  Frame frame_for(const Element* element, const Flags& implicit) const {
    if (!element) return {nullptr, implicit};
    const Pattern& pattern = pattern_of(element);
    return {element,
            {pattern.embed.value_or(options_.embed),
             pattern.explicit_inclusion.value_or(options_.explicit_inclusion),
             pattern.require_all.value_or(options_.require_all)}};
  }

  void count_output() {
    if (walk_ != Walk::counting) return;
    if (++output_size_ / (map_.size() + kSizeAllowance) >= options_.max_frame_growth)
      throw too_much_embedding("the growth of the framed output", options_.max_frame_growth,
                               "maxFrameGrowth");
  }

  /// The results of `make(i)` for each i below `count` for which `appears(i)` is true. A dry run
  /// discards them, and returns one placeholder if there were any.
  template <class Appears, class Make>
  Elements collect(size_t count, Appears appears, Make make) {
    Elements elements;
    if (walk_ == Walk::making_on_demand) {
      size_t first = 0;
      while (first < count && !appears(first)) ++first;
      if (first == count) return elements;
      return make_each(count, budget_, arena_,
                       [=](size_t i) -> Element* { return appears(i) ? make(i) : nullptr; });
    }
    for (size_t i = 0; i < count; ++i) {
      if (!appears(i)) continue;
      count_output();
      if (!is_dry_run()) {
        elements.push_back(arena_, make(i));
        continue;
      }
      if (elements.empty()) elements.push_back(arena_, &null_);
      const Arena::Scope scope(arena_);
      make(i);
    }
    return elements;
  }

  bool was_embedded_before(NodeId node, const Site& site) const {
    return claims_[node].round == round_ && claims_[node].first_path != site.path;
  }

  // Steps 4.3 and 4.4
  bool is_embedded(NodeId node, Embed embed, const Site& site) const {
    if (embed == Embed::never) return false;
    if (!was_embedded_before(node, site)) return true;
    if (embed == Embed::once) return false;
    for (const Embedding* outer = site.holder; outer; outer = outer->parent) {
      if (outer->node == node) return false;
    }
    return true;
  }

  /// Records that the node is embedded here. Returns false if @last embeds it at a later place
  /// instead.
  bool claim(NodeId node, Embed embed, const Site& site) {
    Claim& claim = claims_[node];
    if (walk_ == Walk::making_on_demand)
      return embed != Embed::last || claim.last_path == site.path;
    if (std::exchange(claim.round, round_) != round_) claim.first_path = site.path;
    claim.last_path = site.path;
    return true;
  }

  // Step 4, for a node that matches
  Node* frame_subject(NodeId id, const Frame& frame, const Site& site, Link link) {
    if (walk_ == Walk::counting) labels_.count(map_.name_of(id));
    const bool is_whole = (link == Link::none || is_embedded(id, frame.flags.embed, site)) &&
                          claim(id, frame.flags.embed, site);
    Node& output = is_whole ? map_.begin_node(id, arena_) : arena_.make<Node>(map_.id_of(id));
    // Step 17 of frame()
    if (!options_.is_1_0() && labels_.is_used_once(map_.name_of(id))) output.id = {};
    if (!is_whole) return &output;
    const auto& embedding = arena_.make<Embedding>(
        Embedding{site.holder, id, site.holder ? site.holder->depth + 1 : 1});
    if (embedding.depth > options_.max_depth)
      throw too_much_embedding("the nesting depth of the framed output", options_.max_depth,
                               "maxDepth");
    ensure_stack_room();
    const Site within{&embedding, site.graph, site.path};
    output.pattern = frame.node().pattern;
    add_graph(id, frame, within, link, output);
    if (const Elements* included = frame.node().included)  // Step 4.6
      output.included =
          frame_all(first_of(included), map_.nodes_in(site.graph), within.at(kIncludedBranch));
    add_properties(id, frame, within, output);
    add_defaults(frame, output);
    add_referrers(id, frame, within.at(kReverseBranch), output);
    return &output;
  }

  Elements* frame_all(const Element* element, std::span<const NodeId> nodes, const Site& site) {
    const Frame frame =
        frame_for(element, {options_.embed, options_.explicit_inclusion, options_.require_all});
    const auto appears = [=, this](size_t i) {  // Step 4.2
      return !was_embedded_before(nodes[i], site.at(i)) &&
             matcher_.matches(nodes[i], frame.element, frame.flags.require_all, site.graph);
    };
    const Elements framed = collect(nodes.size(), appears, [=, this](size_t i) {
      return frame_subject(nodes[i], frame, site.at(i), Link::none);
    });
    return framed.empty() ? nullptr : &arena_.make<Elements>(framed);
  }

  /// The nodes of a graph, starting with those that nothing refers to, which embed the others.
  std::span<const NodeId> roots_first(GraphId graph) {
    const auto [entry, is_new] = roots_first_.try_emplace(graph);
    if (!is_new) return entry->second;
    std::unordered_set<NameId> referred_to;
    const std::span<const NodeId> nodes = map_.nodes_in(graph);
    for (const NodeId node : nodes) {
      for (const Fact& fact : map_.facts_of(node)) add_references(fact.value, referred_to);
    }
    entry->second.assign(nodes.begin(), nodes.end());
    std::stable_partition(entry->second.begin(), entry->second.end(),
                          [&](NodeId node) { return !referred_to.contains(map_.name_of(node)); });
    return entry->second;
  }

  void add_references(ValueId value, std::unordered_set<NameId>& names) const {
    if (value.kind == ValueId::Kind::reference) names.insert(NameId{value.number});
    if (value.kind != ValueId::Kind::list) return;
    for (const ValueId item : map_.values().items(value)) add_references(item, names);
  }

  // Step 4.5
  void add_graph(NodeId id, const Frame& frame, const Site& site, Link link, Node& output) {
    const std::optional<GraphId> named = map_.graph_named_by(id);
    if (!named) return;
    // A deviation: from RDF, a graph with a blank name stays where it is used, like a credential's
    // proof.
    const bool is_part = request_.provenance == Provenance::statements && link == Link::embedded &&
                         is_blank_id(map_.id_of(id));
    if (is_part || frame.node().graph || request_.is_for_default_graph ||
        site.graph != map_.merged_graph()) {
      output.graph = frame_all(first_of(frame.node().graph),
                               is_part ? roots_first(*named) : map_.nodes_in(*named),
                               Site{site.holder, *named, site.path}.at(kGraphBranch));
    } else if (!map_.nodes_in(*named).empty()) {
      hint_at_emptied_graph(map_.id_of(id), request_.reporter);
    }
  }

  // Steps 4.7.2 and 4.7.3
  void add_properties(NodeId id, const Frame& frame, const Site& site, Node& output) {
    if (walk_ == Walk::counting) {
      for (const Fact& type : map_.facts_of(id, NodeMap::kTypes)) labels_.count(type.value.number);
    }
    output.properties.reserve(arena_, std::min(map_.facts_of(id).size(), kUsualPropertyCount));
    map_.for_each_property(id, [&](NameId property, std::span<const Fact> facts) {
      const HashedText& iri = map_.values().name(property);
      const Elements* wanted = frame.node().properties.find(iri);
      if (!wanted && frame.flags.explicit_inclusion) return;
      const Frame inner = frame_for(first_of(wanted), frame.flags);
      const Site here = site.at(property);
      const Elements framed = collect(
          facts.size(), [=, this](size_t i) { return passes(facts[i].value, inner, here.graph); },
          [=, this, outer = frame.flags](size_t i) {
            return frame_value(facts[i].value, inner, outer, here.at(i));
          });
      if (framed.empty()) return;
      output.properties.add(arena_, iri, framed);
      if (walk_ == Walk::counting) labels_.count(property);
    });
  }

  bool passes(ValueId value, const Frame& frame, GraphId graph) {
    if (!frame.element || value.kind == ValueId::Kind::list) return true;
    if (value.kind == ValueId::Kind::literal) return matcher_.matches_literal(value, frame.element);
    return matcher_.matches(map_.node_in(graph, value.number), frame.element,
                            frame.flags.require_all, graph);
  }

  Element* frame_value(ValueId value, const Frame& frame, const Flags& outer, const Site& site) {
    if (value.kind == ValueId::Kind::list) return frame_list(value, frame, outer, site);
    if (value.kind == ValueId::Kind::reference)
      return frame_subject(map_.node_in(site.graph, value.number), frame, site, Link::embedded);
    return is_dry_run() ? &null_ : &arena_.make<Literal>(map_.values().literal(value));
  }

  // Step 4.7.3.1
  List* frame_list(ValueId list, const Frame& frame, const Flags& outer, const Site& site) {
    ensure_stack_room();
    const List* wanted = frame.element ? frame.element->as<List>() : nullptr;
    const Frame inner = frame_for(wanted ? first_of(&wanted->items) : nullptr, outer);
    const std::span<const ValueId> items = map_.values().items(list);
    const auto appears = [=, this](size_t i) {
      return items[i].kind != ValueId::Kind::reference || passes(items[i], inner, site.graph);
    };
    return &arena_.make<List>(collect(items.size(), appears, [=, this](size_t i) {
      return frame_value(items[i], inner, outer, site.at(i));
    }));
  }

  // Step 4.7.4
  void add_defaults(const Frame& frame, Node& output) {
    if (const OptionalText type = pattern_of(frame.element).default_type; type && !output.types)
      output.types.emplace().push_back(arena_, *type);
    for (const auto& [iri, wanted] : frame.node().properties) {
      const Pattern& pattern = pattern_of(first_of(&wanted));
      if (output.properties.find(iri) || pattern.omit_default.value_or(options_.omit_default))
        continue;
      const Elements values = pattern.default_values.value_or(Elements());
      output.properties.add(arena_, iri, values.empty() ? single(null_, arena_) : values);
      for (size_t i = 0; i < std::max<size_t>(values.size(), 1); ++i) count_output();
    }
  }

  // Step 4.7.5
  void add_referrers(NodeId id, const Frame& frame, const Site& site, Node& output) {
    if (!frame.node().reverse) return;
    for (const auto& [iri, wanted] : *frame.node().reverse) {
      const std::optional<NameId> property = map_.values().find_name(iri);
      const auto links = property ? referrers_.find(site.graph, *property, map_.name_of(id))
                                  : std::span<const Referrers::Link>();
      if (links.empty()) continue;
      const Frame inner = frame_for(first_of(&wanted), frame.flags);
      const Site here = site.at(*property);
      const auto appears = [=, this](size_t i) {
        return matcher_.matches(links[i].referrer, inner.element, inner.flags.require_all,
                                here.graph);
      };
      made_on_demand(output.reverse, arena_)
          .add(arena_, iri, collect(links.size(), appears, [=, this](size_t i) {
                 return frame_subject(links[i].referrer, inner, here.at(i), Link::embedded);
               }));
    }
  }

  FrameRequest request_;
  const Options& options_;
  NodeMap map_;
  FrameMatcher matcher_;
  Referrers referrers_{map_};
  LabelUses labels_{map_.values()};
  LargeVector<Claim> claims_;
  LargeVector<Result> results_;
  std::unordered_map<GraphId, std::vector<NodeId>> roots_first_;
  Arena arena_;
  Budget budget_{options_.large_size};
  Element null_{Element::Kind::null, {}};
  Walk walk_ = Walk::counting;
  uint64_t round_ = 0;
  size_t output_size_ = 0;
};

}  // namespace

Elements frame_nodes(const Elements& document, const FrameRequest& request, Arena& arena) {
  return arena.own<Framer>(document, request).frame();
}

}  // namespace rjl::jsonld
