// https://www.w3.org/TR/json-ld11-api/#serialize-rdf-as-json-ld-algorithm
// rdf::Nesting does step 6, with more care: the specification folds lists and compound literals
// whose blank nodes also occur in another graph, as a type, or within themselves, and loses them.
#include "core/jsonld/from_rdf/from_rdf.h"

#include "core/json/writer.h"
#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

Elements NodeSource::nodes() {
  return make_top_level(plan_.entries().size(), budget_, arena_, [this](size_t index) {
    const auto entries = plan_.entries().subspan(index);
    if (entries.size() > 2) {
      for (const rdf::Statement& next : entries[1].statements) dataset_.prefetch_text(next.object);
      for (const rdf::Statement& next : entries[2].statements) dataset_.prefetch_entry(next.object);
    }
    return &node_for(entries[0]);
  });
}

Node& NodeSource::node_for(const NodePlan::Entry& entry) {
  Node& node = describe(entry.subject, entry.statements);
  if (!entry.graph.empty()) node.graph = &arena_.make<Elements>(nodes_of(entry.graph));
  return node;
}

Elements NodeSource::nodes_of(std::span<const rdf::Description> graph) {
  return make_each(graph.size(), budget_, arena_, [this, graph](size_t i) {
    return plan_.is_apart(graph[i].subject()) ? &describe(graph[i].subject(), graph[i].statements)
                                              : nullptr;
  });
}

// Step 5.7
Node& NodeSource::describe(rdf::ResourceId subject, std::span<const rdf::Statement> statements) {
  auto& node = arena_.make<Node>();
  if (plan_.has_id(subject)) node.id = plan_.id_of(subject, arena_);
  node.properties.reserve(arena_, std::min(statements.size(), kUsualPropertyCount));
  while (!statements.empty()) {
    const rdf::Statement& first = statements[0];
    if (plan_.gives_type(first)) {
      if (!node.types) node.types.emplace();
      node.types->push_back(arena_, plan_.id_of(first.object.resource(), arena_));
      statements = statements.subspan(1);
      continue;
    }
    const size_t count = std::ranges::find_if(statements,
                                              [&](const rdf::Statement& other) {
                                                return other.predicate != first.predicate;
                                              }) -
                         statements.begin();
    const HashedText iri = dataset_.is_blank(first.predicate) ? plan_.id_of(first.predicate, arena_)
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
  if (plan_.is_empty_list(resource, is_list_item)) return arena_.make<List>();
  switch (nesting_.placement(resource)) {
    case rdf::Placement::nested: return nested_node(resource);
    case rdf::Placement::list_cell: return list_from(resource);
    case rdf::Placement::compound_literal: return compound_literal_from(resource, arena_);
    case rdf::Placement::apart: break;
  }
  return arena_.make<Node>(plan_.id_of(resource, arena_));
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
  while (!plan_.is_nil(cell)) {
    const auto said = nesting_.statements_of(cell);
    if (said.size() > 2) reporter_.warn(Loss::list_type, plan_.id_of(cell, arena_));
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
  const auto& plan = arena.own<NodePlan>(dataset, NodeStyle::specified, options);
  return to_json(arena.own<NodeSource>(plan, options, reporter).nodes(), arena);
}

}  // namespace rjl::jsonld
