// https://www.w3.org/TR/json-ld11-api/#serialize-rdf-as-json-ld-algorithm
// rdf::Nesting does step 6, with more care: the specification folds lists and compound literals
// whose blank nodes also occur in another graph, as a type, or within themselves, and loses them.
#include "core/jsonld/from_rdf/from_rdf.h"

#include "core/json/canonical.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

rdf::NestingRules rules_for(NodeSource::Style style, const Options& options) {
  return {.nests_nodes = style == NodeSource::Style::nested,
          .nests_graphs = style == NodeSource::Style::nested,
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
  if (style == Style::nested && !dataset.keeps_order()) put_topic_first();
}

// Steps 5.4 and 8
void NodeSource::list_entries() {
  const auto in_default_graph = dataset_.descriptions_in(rdf::kDefaultGraph);
  const auto named =
      dataset_.descriptions().first(dataset_.descriptions().size() - in_default_graph.size());
  std::vector<bool> is_listed(dataset_.resource_count());
  const auto list = [&](rdf::ResourceId subject, std::span<const rdf::Statement> statements) {
    if (is_listed[subject] || nesting_.placement(subject) != rdf::Placement::apart) return;
    is_listed[subject] = true;
    entries_.push_back({subject, statements, {}});
    if (!named.empty()) entries_.back().graph = dataset_.descriptions_in(subject);
  };
  for (const rdf::Description& description : in_default_graph)
    list(description.subject(), description.statements);
  for (const rdf::Description& description : named) list(description.graph(), {});
  if (!named.empty()) {
    std::ranges::stable_sort(
        entries_, {}, [this](const Entry& entry) { return dataset_.rank_of(entry.subject); });
  }
  if (options_.is_ordered() && style_ == Style::specified) {
    Arena scratch;
    std::ranges::sort(entries_, [&](const Entry& a, const Entry& b) {
      scratch.reset();
      return id_of(a.subject, scratch) < id_of(b.subject, scratch);
    });
  }
}

/// If exactly one top-level node is never referred to, the document is about that node, so it goes
/// first.
void NodeSource::put_topic_first() {
  std::vector<bool> is_referred_to(dataset_.resource_count());
  for (const rdf::Description& description : dataset_.descriptions()) {
    for (const rdf::Statement& statement : description.statements) {
      const rdf::ResourceId object = statement.object.resource();
      if (object != rdf::kNoResource && object != statement.subject) is_referred_to[object] = true;
    }
  }
  const auto is_root = [&](const Entry& entry) { return !is_referred_to[entry.subject]; };
  if (std::ranges::count_if(entries_, is_root) != 1) return;
  const auto topic = std::ranges::find_if(entries_, is_root);
  std::rotate(entries_.begin(), topic, topic + 1);
}

Elements NodeSource::nodes() {
  return make_each(entries_.size(), budget_, arena_, [this](size_t i) {
    Node& node = describe(entries_[i].subject, entries_[i].statements);
    if (!entries_[i].graph.empty())
      node.graph = &arena_.make<Elements>(nodes_of(entries_[i].graph));
    return &node;
  });
}

Elements NodeSource::nodes_of(std::span<const rdf::Description> graph) {
  return make_each(graph.size(), budget_, arena_, [this, graph](size_t i) {
    const bool is_apart = nesting_.placement(graph[i].subject()) == rdf::Placement::apart;
    return is_apart ? &describe(graph[i].subject(), graph[i].statements) : nullptr;
  });
}

std::string_view NodeSource::id_of(rdf::ResourceId resource, Arena& arena) {
  const std::string_view name = dataset_.name_of(resource).text();
  if (!dataset_.is_blank(resource)) return name;
  return style_ == Style::specified ? arena.join("_:", name)
                                    : arena.copy(label_numbers_.label_of(resource));
}

// Step 5.7
Node& NodeSource::describe(rdf::ResourceId subject, std::span<const rdf::Statement> statements) {
  auto& node = arena_.make<Node>();
  const bool is_apart = nesting_.placement(subject) == rdf::Placement::apart;
  if (is_apart && (style_ != Style::nested || nesting_.needs_name(subject)))
    node.id = id_of(subject, arena_);
  node.properties.reserve(arena_, std::min(statements.size(), kUsualPropertyCount));
  while (!statements.empty()) {
    const rdf::Statement& first = statements[0];
    if (first.predicate == type_ && !first.object.is_literal) {  // Step 5.7.5
      if (!node.types) node.types.emplace();
      node.types->push_back(arena_, id_of(first.object.resource(), arena_));
      statements = statements.subspan(1);
      continue;
    }
    const size_t count = std::ranges::find_if(statements,
                                              [&](const rdf::Statement& other) {
                                                return other.predicate != first.predicate;
                                              }) -
                         statements.begin();
    const HashedText iri = dataset_.is_blank(first.predicate) ? id_of(first.predicate, arena_)
                                                              : dataset_.name_of(first.predicate);
    node.properties.add(arena_, iri, values_for(statements.first(count)));
    statements = statements.subspan(count);
  }
  return node;
}

Elements NodeSource::values_for(std::span<const rdf::Statement> statements) {
  if (statements.size() > 1 && options_.use_native_types.value_or(false))
    statements = without_repeated_values(statements);
  return make_each(statements.size(), budget_, arena_, [this, statements](size_t i) {
    return &value_for(statements[i].object, false);
  });
}

// Step 5.7.8: different literals can have one native value.
std::span<const rdf::Statement> NodeSource::without_repeated_values(
    std::span<const rdf::Statement> statements) {
  ArenaVector<rdf::Statement> kept;
  kept.reserve(arena_, statements.size());
  std::set<std::pair<bool, std::string>> seen;
  for (const rdf::Statement& statement : statements) {
    const Arena::Scope scope(arena_);
    const Literal* literal = statement.object.is_literal
                                 ? &literals_.convert(dataset_.term(statement.object), arena_)
                                 : nullptr;
    const bool is_native = literal && (literal->is_json() || !literal->value.is_string());
    if (!is_native || seen.emplace(literal->is_json(), json::canonical_text(literal->value)).second)
      kept.push_back(arena_, statement);
  }
  return kept.span();
}

Element& NodeSource::value_for(rdf::ObjectId object, bool is_list_item) {
  if (object.is_literal) return literals_.convert(dataset_.term(object), arena_);
  const rdf::ResourceId resource = object.resource();
  if (resource == nil_ && !(is_list_item && options_.is_1_0())) return arena_.make<List>();
  switch (nesting_.placement(resource)) {
    case rdf::Placement::nested: return nested_node(resource);
    case rdf::Placement::list_cell: return list_from(resource);
    case rdf::Placement::compound_literal: return compound_literal_from(resource, arena_);
    case rdf::Placement::apart: break;
  }
  return arena_.make<Node>(id_of(resource, arena_));
}

Node& NodeSource::nested_node(rdf::ResourceId blank) {
  Node& node = describe(blank, nesting_.statements_of(blank));
  if (nesting_.names_graph(blank))
    node.graph = &arena_.make<Elements>(nodes_of(dataset_.descriptions_in(blank)));
  return node;
}

// Step 6.4
List& NodeSource::list_from(rdf::ResourceId cell) {
  ArenaVector<rdf::ObjectId> items;
  while (cell != nil_) {
    const auto said = nesting_.statements_of(cell);
    if (said.size() > 2) reporter_.warn(Loss::list_type, id_of(cell, arena_));
    items.push_back(arena_, said[0].object);
    cell = said[1].object.resource();
  }
  return arena_.make<List>(make_each(items.size(), budget_, arena_, [this, items](size_t i) {
    return &value_for(items[i], true);
  }));
}

// Step 6.1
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
          .nodes(),
      arena);
}

}  // namespace rjl::jsonld
