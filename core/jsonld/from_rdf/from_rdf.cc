// https://www.w3.org/TR/json-ld11-api/#serialize-rdf-as-json-ld-algorithm
// rdf::Nesting does step 6, with more care: the specification folds lists and compound literals
// whose blank nodes also occur in another graph, as a type, or within themselves, and loses them.
#include "core/jsonld/from_rdf/from_rdf.h"

#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/flatten/node_map.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

rdf::NestingRules rules_for(NodeSource::Style style, const Options& options) {
  return {.nests_nodes = style == NodeSource::Style::nested,
          .folds_lists = true,
          .folds_lists_in_lists = !options.is_1_0(),
          .folds_typed_cells = style == NodeSource::Style::specified && !options.use_rdf_type,
          .folds_compound_literals = options.rdf_direction == RdfDirection::compound_literal,
          .names_types = !options.use_rdf_type};
}

}  // namespace

NodeSource::NodeSource(const rdf::Dataset& dataset, Style style, const LiteralConverter& literals,
                       const Options& options, Reporter& reporter)
    : dataset_(dataset),
      style_(style),
      literals_(literals),
      options_(options),
      reporter_(reporter),
      nesting_(dataset, rules_for(style, options)),
      label_numbers_(dataset),
      type_(options.use_rdf_type ? rdf::kNoResource : dataset.find_iri(rdf::kType)),
      nil_(dataset.find_iri(rdf::kNil)) {
  list_entries();
  if (style == Style::nested) put_topic_first();
}

// 5.4, 8
void NodeSource::list_entries() {
  const auto in_default_graph = dataset_.descriptions_in(rdf::kDefaultGraph);
  auto named =
      dataset_.descriptions().first(dataset_.descriptions().size() - in_default_graph.size());
  const auto take_graph = [&] {
    const auto graph = dataset_.descriptions_in(named[0].graph());
    named = named.subspan(graph.size());
    return graph;
  };
  const auto add_graphs_before = [&](rdf::ResourceId subject) {
    while (!named.empty() && named[0].graph() < subject)
      entries_.push_back({named[0].graph(), {}, take_graph()});
  };
  for (const rdf::Description& description : in_default_graph) {
    const rdf::ResourceId subject = description.subject();
    add_graphs_before(subject);
    if (nesting_.placement(subject) != rdf::Placement::apart) continue;
    entries_.push_back({subject, description.statements, {}});
    if (!named.empty() && named[0].graph() == subject) entries_.back().graph = take_graph();
  }
  add_graphs_before(rdf::kNoResource);
  if (options_.ordered && style_ == Style::specified) {
    Arena scratch;
    std::sort(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
      scratch.reset();
      return id_of(a.subject, scratch) < id_of(b.subject, scratch);
    });
  }
}

/// If all nodes but one are referred to, that one is what the document is about.
void NodeSource::put_topic_first() {
  std::vector<bool> is_referred_to(dataset_.resource_count());
  for (const rdf::Description& description : dataset_.descriptions()) {
    for (const rdf::Statement& statement : description.statements) {
      const rdf::ResourceId object = statement.object.resource();
      if (object != rdf::kNoResource && object != statement.subject) is_referred_to[object] = true;
    }
  }
  const auto is_root = [&](const Entry& entry) { return !is_referred_to[entry.subject]; };
  if (std::count_if(entries_.begin(), entries_.end(), is_root) != 1) return;
  const auto topic = std::find_if(entries_.begin(), entries_.end(), is_root);
  std::rotate(entries_.begin(), topic, topic + 1);
}

Elements NodeSource::nodes(Arena& arena) {
  return single(*make_waiting(arena,
                              [this, &arena](ElementVisitor visit) {
                                return std::ranges::all_of(entries_, [&](const Entry& entry) {
                                  std::optional<Arena::Scope> scope;
                                  if (style_ != Style::flat) scope.emplace(arena);
                                  Node& node = describe(entry.subject, entry.statements, arena);
                                  if (!entry.graph.empty())
                                    node.graph = &nodes_of(entry.graph, arena);
                                  return visit(&node);
                                });
                              }),
                arena);
}

Elements& NodeSource::nodes_of(std::span<const rdf::Description> graph, Arena& arena) {
  return arena.make<Elements>(single(
      *make_waiting(arena,
                    [this, graph, &arena](ElementVisitor visit) {
                      return std::ranges::all_of(graph, [&](const rdf::Description& description) {
                        std::optional<Arena::Scope> scope;
                        if (style_ != Style::flat) scope.emplace(arena);
                        return nesting_.placement(description.subject()) != rdf::Placement::apart ||
                               visit(
                                   &describe(description.subject(), description.statements, arena));
                      });
                    }),
      arena));
}

std::string_view NodeSource::id_of(rdf::ResourceId resource, Arena& arena) {
  const std::string_view name = dataset_.name_of(resource).text();
  if (!dataset_.is_blank(resource)) return name;
  return style_ == Style::specified ? arena.join("_:", name)
                                    : arena.copy(label_numbers_.label_of(resource));
}

// 5.7
Node& NodeSource::describe(rdf::ResourceId subject, std::span<const rdf::Statement> statements,
                           Arena& arena) {
  auto& node = arena.make<Node>();
  const bool is_apart = nesting_.placement(subject) == rdf::Placement::apart;
  if (is_apart && (style_ != Style::nested || nesting_.needs_name(subject)))
    node.id = id_of(subject, arena);
  constexpr size_t kUsualProperties = 16;
  node.properties.reserve(arena, std::min(statements.size(), kUsualProperties));
  rdf::ResourceId predicate = rdf::kNoResource;
  Elements* values = nullptr;
  for (const rdf::Statement& statement : statements) {
    if (statement.predicate == type_ && !statement.object.is_literal) {  // 5.7.5
      if (!node.types) node.types.emplace();
      node.types->push_back(arena, id_of(statement.object.resource(), arena));
      continue;
    }
    if (std::exchange(predicate, statement.predicate) != statement.predicate) {
      values = &node.properties.add(
          arena,
          dataset_.is_blank(predicate) ? id_of(predicate, arena) : dataset_.name_of(predicate), {});
    }
    values->push_back(arena, &value_for(statement.object, false, arena));
  }
  // 5.7.8: different literals can have one native value.
  if (options_.use_native_types.value_or(false)) drop_repeated_values(node);
  return node;
}

Element& NodeSource::value_for(rdf::ObjectId object, bool is_list_item, Arena& arena) {
  if (object.is_literal) return literals_.convert(dataset_.term(object), arena);
  const rdf::ResourceId resource = object.resource();
  if (resource == nil_ && !(is_list_item && options_.is_1_0())) return arena.make<List>();
  switch (nesting_.placement(resource)) {
    case rdf::Placement::nested: return describe(resource, nesting_.statements_of(resource), arena);
    case rdf::Placement::list_cell: return list_from(resource, arena);
    case rdf::Placement::compound_literal: return compound_literal_from(resource, arena);
    case rdf::Placement::apart: break;
  }
  return arena.make<Node>(id_of(resource, arena));
}

// 6.4
List& NodeSource::list_from(rdf::ResourceId cell, Arena& arena) {
  auto& list = arena.make<List>();
  while (cell != nil_) {
    const auto said = nesting_.statements_of(cell);
    if (said.size() > 2) reporter_.warn(Loss::list_type, id_of(cell, arena));
    list.items.push_back(arena, &value_for(said[0].object, true, arena));
    cell = said[1].object.resource();
  }
  return list;
}

// 6.1
Literal& NodeSource::compound_literal_from(rdf::ResourceId node, Arena& arena) {
  const auto said = nesting_.statements_of(node);
  auto& literal = arena.make<Literal>(json::Value::string(dataset_.term(said.back().object).text));
  literal.direction = direction_named(dataset_.term(said[0].object).text);
  if (said.size() > 2) literal.language = dataset_.term(said[1].object).text;
  return literal;
}

json::Value expanded_form_of(const rdf::Dataset& dataset, const Options& options,
                             Reporter& reporter, Arena& arena) {
  const auto& literals =
      arena.make<LiteralConverter>(options, reporter, LiteralConverter::Fidelity::specified);
  return to_json(
      arena.own<NodeSource>(dataset, NodeSource::Style::specified, literals, options, reporter)
          .nodes(arena),
      arena);
}

}  // namespace rjl::jsonld
