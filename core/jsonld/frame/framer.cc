// https://www.w3.org/TR/json-ld11-framing/#framing-algorithm
#include "core/jsonld/frame/framer.h"

#include <unordered_map>

#include "core/base/error.h"
#include "core/base/stack_guard.h"
#include "core/jsonld/frame/frame_matcher.h"

namespace rjl::jsonld {
namespace {

/// Added to the size of the input, so that a small one may grow by more than the factor.
constexpr size_t kSizeAllowance = 20'000;

struct Flags {
  Embed embed;
  bool explicit_inclusion;
  bool require_all;
};

/// An element of a frame or, where that is null, the implicit frame, with the flags in force.
struct Frame {
  const Element* element;
  Flags flags;

  const Node& node() const {
    static const Node kEmpty;
    return element && element->as<Node>() ? *element->as<Node>() : kEmpty;
  }
};

const Element* first_of(const Elements* elements) {
  return elements && !elements->empty() ? (*elements)[0] : nullptr;
}

template <class Visit>
void for_each_node(const Elements& elements, Visit& visit) {
  for (Element* element : elements) {
    if (element->as<Literal>()) continue;
    ensure_stack_room();
    if (const auto* list = element->as<List>()) for_each_node(list->items, visit);
    auto* node = element->as<Node>();
    if (!node) continue;
    visit(*node);
    for (const auto& [iri, values] : node->properties) for_each_node(values, visit);
    for (const auto& [iri, values] : node->reverse ? *node->reverse : Properties())
      for_each_node(values, visit);
    if (node->graph) for_each_node(*node->graph, visit);
    if (node->included) for_each_node(*node->included, visit);
  }
}

// frame(), step 17
void drop_labels_used_once(const Elements& results, Arena& arena) {
  TextMap<size_t> uses;
  const auto note = [&](std::string_view id) {
    if (is_blank_id(id)) ++uses.find_or_add(arena, id);
  };
  auto count = [&](const Node& node) {
    note(*node.id);
    for (const std::string_view type : node.types.value_or(Types())) note(type);
    for (const auto& [iri, values] : node.properties) note(iri.text());
  };
  auto drop = [&](Node& node) {
    if (is_blank_id(*node.id) && *uses.find(*node.id) == 1) node.id = {};
  };
  for_each_node(results, count);
  for_each_node(results, drop);
}

class Framer {
 public:
  Framer(const Elements& document, const Options& options, Arena& arena)
      : options_(options), arena_(arena), map_(document, arena) {}

  Elements frame(const Node& frame, bool default_graph_only) {
    merged_ = default_graph_only ? Graph() : map_.merge_graphs();
    Graph& graph = default_graph_only ? map_.default_graph() : merged_;
    put_in_order(graph);
    for (auto& [name, named] : map_.named_graphs()) put_in_order(*named);
    Elements results;
    for (const auto& [id, node] : graph) {
      ++round_;
      frame_subject(*node, frame_for(&frame, {}), graph, Link::none, results);
    }
    return results;
  }

 private:
  enum class Link { none, embedded };

  struct Visit {
    /// Embedding starts afresh with each top-level node.
    size_t round = 0;
    bool is_open = false;
    Node* output = nullptr;
  };
  using Referrers = TextMap<ArenaVector<const Node*>>;

  void put_in_order(Graph& graph) {
    graph.sort_by_key(arena_);
    for (auto& [id, node] : graph) node->properties.sort_by_key(arena_);
  }

  // 2
  Frame frame_for(const Element* element, const Flags& implicit) const {
    if (!element) return {nullptr, implicit};
    const Pattern& pattern = pattern_of(element);
    return {element,
            {pattern.embed.value_or(options_.embed),
             pattern.explicit_inclusion.value_or(options_.explicit_inclusion),
             pattern.require_all.value_or(options_.require_all)}};
  }

  void emit(Element& element, Elements& out) {
    if (++output_size_ / (map_.size() + kSizeAllowance) >= options_.max_frame_growth) {
      throw limit_error("the growth of the framed output", options_.max_frame_growth,
                        "maxFrameGrowth");
    }
    out.push_back(arena_, &element);
  }

  // 3, 4
  void frame_subject(const Node& node, const Frame& frame, const Graph& graph, Link link,
                     Elements& out) {
    if (!matcher_.matches(node, frame.element, frame.flags.require_all, graph)) return;
    Visit& visit = visits_[&node];
    const bool was_embedded = visit.round == round_;
    if (link == Link::none && was_embedded) return;  // 4.2
    auto& output = arena_.make<Node>(node.id);
    emit(output, out);
    const Embed embed = frame.flags.embed;
    if (link == Link::embedded &&
        (embed == Embed::never || visit.is_open || (embed == Embed::once && was_embedded)))
      return;  // 4.3, 4.4
    if (embed == Embed::last && was_embedded) *visit.output = Node(node.id);

    if (++depth_ > options_.max_depth)
      throw limit_error("the nesting depth of the framed output", options_.max_depth, "maxDepth");
    ensure_stack_room();
    visit = {round_, true, &output};
    output.types = node.types;
    output.index = node.index;
    add_graph(node, frame, graph, output);
    if (const Elements* included = frame.node().included)
      output.included = frame_all(graph, first_of(included));  // 4.6
    add_properties(node, frame, graph, output);
    add_defaults(frame, output);
    add_referrers(node, frame, graph, output);
    visit.is_open = false;
    --depth_;
  }

  Elements* frame_all(const Graph& graph, const Element* element) {
    const Frame frame =
        frame_for(element, {options_.embed, options_.explicit_inclusion, options_.require_all});
    Elements framed;
    for (const auto& [id, node] : graph) frame_subject(*node, frame, graph, Link::none, framed);
    return framed.empty() ? nullptr : &arena_.make<Elements>(framed);
  }

  // 4.5
  void add_graph(const Node& node, const Frame& frame, const Graph& graph, Node& output) {
    Graph* const* named = map_.named_graphs().find(*node.id);
    if (named && (frame.node().graph || &graph != &merged_))
      output.graph = frame_all(**named, first_of(frame.node().graph));
  }

  // 4.7.2, 4.7.3
  void add_properties(const Node& node, const Frame& frame, const Graph& graph, Node& output) {
    for (const auto& [iri, values] : node.properties) {
      const Elements* wanted = frame.node().properties.find(iri);
      if (!wanted && frame.flags.explicit_inclusion) continue;
      const Elements framed =
          frame_values(values, frame_for(first_of(wanted), frame.flags), frame.flags, graph);
      if (!framed.empty()) output.properties.add(arena_, iri, framed);
    }
  }

  Elements frame_values(const Elements& values, const Frame& frame, const Flags& outer,
                        const Graph& graph) {
    Elements framed;
    for (Element* value : values) {
      if (const auto* list = value->as<List>()) {
        emit(frame_list(*list, frame, outer, graph), framed);
      } else if (const auto* reference = value->as<Node>()) {
        frame_subject(**graph.find(*reference->id), frame, graph, Link::embedded, framed);
      } else if (matches_value(frame.element, *value->as<Literal>())) {
        emit(*value, framed);
      }
    }
    return framed;
  }

  // 4.7.3.1
  List& frame_list(const List& list, const Frame& frame, const Flags& outer, const Graph& graph) {
    ensure_stack_room();
    const List* wanted = frame.element ? frame.element->as<List>() : nullptr;
    const Frame item_frame = frame_for(wanted ? first_of(&wanted->items) : nullptr, outer);
    auto& framed = arena_.make<List>();
    framed.index = list.index;
    for (Element* item : list.items) {
      if (const auto* reference = item->as<Node>()) {
        frame_subject(**graph.find(*reference->id), item_frame, graph, Link::embedded,
                      framed.items);
      } else {
        emit(item->as<List>() ? frame_list(*item->as<List>(), item_frame, outer, graph) : *item,
             framed.items);
      }
    }
    return framed;
  }

  // 4.7.4
  void add_defaults(const Frame& frame, Node& output) {
    if (const OptionalText type = pattern_of(frame.element).default_type; type && !output.types) {
      output.types.emplace().push_back(arena_, *type);
    }
    for (const auto& [iri, wanted] : frame.node().properties) {
      const Pattern& pattern = pattern_of(first_of(&wanted));
      if (output.properties.find(iri) || pattern.omit_default.value_or(options_.omit_default))
        continue;
      Elements values;
      for (Element* value : pattern.default_values.value_or(Elements())) emit(*value, values);
      if (values.empty()) emit(arena_.make<Element>(Element::Kind::null, Position()), values);
      output.properties.add(arena_, iri, values);
    }
  }

  // 4.7.5
  void add_referrers(const Node& node, const Frame& frame, const Graph& graph, Node& output) {
    if (!frame.node().reverse) return;
    for (const auto& [iri, wanted] : *frame.node().reverse) {
      const auto* referrers = referrers_by(iri, graph).find(*node.id);
      if (!referrers) continue;
      Elements framed;
      for (const Node* referrer : *referrers) {
        frame_subject(*referrer, frame_for(first_of(&wanted), frame.flags), graph, Link::embedded,
                      framed);
      }
      made_on_demand(output.reverse, arena_).add(arena_, iri, framed);
    }
  }

  const Referrers& referrers_by(const HashedText& property, const Graph& graph) {
    const auto [entry, is_new] = referrers_.try_emplace({&graph, property.text()});
    if (!is_new) return entry->second;
    for (const auto& [id, node] : graph) {
      const Elements* values = node->properties.find(property);
      for (const Element* value : values ? *values : Elements()) {
        if (const auto* target = value->as<Node>())
          entry->second.find_or_add(arena_, *target->id).push_back(arena_, node);
      }
    }
    return entry->second;
  }

  const Options& options_;
  Arena& arena_;
  NodeMap map_;
  Graph merged_;
  FrameMatcher matcher_;
  std::unordered_map<const Node*, Visit> visits_;
  std::map<std::pair<const Graph*, std::string_view>, Referrers> referrers_;
  size_t round_ = 0;
  size_t depth_ = 0;
  size_t output_size_ = 0;
};

}  // namespace

Elements frame_nodes(const Elements& document, const Node& frame, bool default_graph_only,
                     const Options& options, Arena& arena) {
  const Elements results = Framer(document, options, arena).frame(frame, default_graph_only);
  if (!options.is_1_0()) drop_labels_used_once(results, arena);
  return results;
}

}  // namespace rjl::jsonld
