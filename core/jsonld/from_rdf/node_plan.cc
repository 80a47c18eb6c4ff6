#include "core/jsonld/from_rdf/node_plan.h"

#include "core/parallel/ordered_map.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {

rdf::NestingRules nesting_rules_for(NodeStyle style, const Options& options) {
  return {.nests_nodes = style == NodeStyle::nested,
          .nests_graphs = style == NodeStyle::nested,
          .folds_lists = true,
          .folds_lists_in_lists = !options.is_1_0(),
          .folds_typed_cells = style == NodeStyle::specified && !options.use_rdf_type,
          .folds_compound_literals = options.rdf_direction == RdfDirection::compound_literal,
          .names_types = !options.use_rdf_type};
}

NodePlan::NodePlan(const rdf::Dataset& dataset, NodeStyle style, const Options& options)
    : dataset_(dataset),
      style_(style),
      options_(options),
      nesting_(dataset, nesting_rules_for(style, options)),
      labels_(dataset),
      type_(options.use_rdf_type ? rdf::kNoResource : dataset.find_iri(rdf::kType)),
      nil_(dataset.find_iri(rdf::kNil)),
      is_id_(dataset.iri_count()),
      is_name_(dataset.iri_count()) {
  list_entries();
  if (style == NodeStyle::specified) return;
  if (style == NodeStyle::nested && !dataset.keeps_order()) put_topic_first();
  for (const Entry& entry : entries_) {
    survey_node(entry.subject, entry.statements);
    survey_graph(entry.graph);
  }
}

// Steps 5.4 and 8
void NodePlan::list_entries() {
  const auto in_default_graph = dataset_.descriptions_in(rdf::kDefaultGraph);
  const auto named =
      dataset_.descriptions().first(dataset_.descriptions().size() - in_default_graph.size());
  std::vector<bool> is_listed(dataset_.resource_count());
  const auto list = [&](rdf::ResourceId subject, std::span<const rdf::Statement> statements) {
    if (is_listed[subject] || !is_apart(subject)) return;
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
  if (options_.is_ordered() && style_ == NodeStyle::specified) {
    Arena scratch;
    std::ranges::sort(entries_, [&](const Entry& a, const Entry& b) {
      scratch.reset();
      return id_of(a.subject, scratch) < id_of(b.subject, scratch);
    });
  }
}

/// If exactly one top-level node is never referred to, the document is about that node, so it goes
/// first.
void NodePlan::put_topic_first() {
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

// The survey goes through the nodes in the order in which they are written. It labels the blank
// nodes, and notes how each IRI is used.

void NodePlan::note(rdf::ResourceId resource, std::vector<bool>& iris) {
  if (dataset_.is_blank(resource)) {
    labels_.assign(resource);
  } else {
    iris[resource] = true;
  }
}

void NodePlan::survey_node(rdf::ResourceId subject, std::span<const rdf::Statement> statements) {
  if (has_id(subject)) note(subject, is_id_);
  for (const rdf::Statement& statement : statements) {
    if (gives_type(statement)) {
      note(statement.object.resource(), is_name_);
    } else {
      note(statement.predicate, is_name_);
      survey_value(statement.object, false);
    }
  }
}

void NodePlan::survey_graph(std::span<const rdf::Description> graph) {
  for (const rdf::Description& description : graph) {
    if (is_apart(description.subject())) survey_node(description.subject(), description.statements);
  }
}

void NodePlan::survey_value(rdf::ObjectId object, bool is_list_item) {
  rdf::ResourceId resource = object.resource();
  if (object.is_literal || is_empty_list(resource, is_list_item)) return;
  switch (nesting_.placement(resource)) {
    case rdf::Placement::apart: return note(resource, is_id_);
    case rdf::Placement::compound_literal: return;
    case rdf::Placement::nested:
      survey_node(resource, nesting_.statements_of(resource));
      if (nesting_.names_graph(resource)) survey_graph(dataset_.descriptions_in(resource));
      return;
    case rdf::Placement::list_cell:
      for (; !is_nil(resource); resource = nesting_.statements_of(resource)[1].object.resource())
        survey_value(nesting_.statements_of(resource)[0].object, true);
  }
}

std::string_view NodePlan::id_of(rdf::ResourceId resource, Arena& arena) const {
  const std::string_view name = dataset_.name_of(resource).text();
  if (!dataset_.is_blank(resource)) return name;
  return style_ == NodeStyle::specified ? arena.join("_:", name)
                                        : arena.copy(labels_.assigned_label_of(resource));
}

/// The datatypes that a run of literals is written with. JSON's own values need none.
std::set<rdf::ResourceId> NodePlan::written_datatypes(const LiteralConverter& literals,
                                                      uint32_t first, uint32_t end) const {
  std::set<rdf::ResourceId> found;
  Arena scratch;
  for (uint32_t index = first; index < end; ++index) {
    const rdf::ResourceId datatype = dataset_.datatype_of({index, true});
    if (datatype == rdf::kNoResource || is_name_[datatype] || found.contains(datatype)) continue;
    const Arena::Scope scope(scratch);
    const Literal& literal = literals.convert(dataset_.term({index, true}), scratch);
    if (literal.type && !literal.is_json()) found.insert(datatype);
  }
  return found;
}

void NodePlan::for_each_iri(const LiteralConverter& literals, IriVisitor visit_id,
                            IriVisitor visit_name) const {
  constexpr size_t kGrain = 65536;
  std::vector<bool> is_name = is_name_;
  const auto mark_datatypes = [&](parallel::Worker& worker, parallel::Range range) {
    worker.in_order([&is_name, found = written_datatypes(literals, range.first, range.end)] {
      for (const rdf::ResourceId datatype : found) is_name[datatype] = true;
    });
  };
  parallel::OrderedMap(options_.jobs)
      .for_each_range(dataset_.literal_count(), kGrain, mark_datatypes);
  for (rdf::ResourceId id = 0; id < dataset_.iri_count(); ++id) {
    constexpr rdf::ResourceId kAhead = 8;
    if (id + kAhead < dataset_.iri_count()) dataset_.prefetch_text({id + kAhead, false});
    if (is_id_[id]) visit_id(dataset_.name_of(id).text());
    if (is_name[id]) visit_name(dataset_.name_of(id).text());
  }
}

}  // namespace rjl::jsonld
