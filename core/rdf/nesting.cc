#include "core/rdf/nesting.h"

#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {
namespace {

/// Common JSON readers stop at 100 levels, and a nested node or list takes two.
constexpr uint16_t kDeepestNesting = 32;

constexpr std::string_view kOntology = "http://www.w3.org/2002/07/owl#Ontology";
constexpr std::string_view kConceptScheme = "http://www.w3.org/2004/02/skos/core#ConceptScheme";

}  // namespace

Nesting::Nesting(const Dataset& dataset, const NestingRules& rules)
    : dataset_(dataset),
      rules_(rules),
      type_(dataset.find_iri(kType)),
      first_(dataset.find_iri(kFirst)),
      rest_(dataset.find_iri(kRest)),
      nil_(dataset.find_iri(kNil)),
      list_(dataset.find_iri(kList)),
      blanks_(dataset.resource_count() - dataset.iri_count()) {
  record_uses();
  for (Blank& node : blanks_) {
    if (!is_used_once(node)) continue;
    if (rules.nests_nodes) node.placement = Placement::nested;
    if (rules.folds_compound_literals && !node.names_graph && is_compound_literal(node)) {
      node.placement = Placement::compound_literal;
    }
  }
  if (rules.folds_lists && nil_ != kNoResource) {
    for (Blank& node : blanks_) {
      if (is_cell(node) && node.statements[1].object.resource() == nil_) fold_list_ending_at(node);
    }
  }
  break_cycles_and_chains();
  if (rules.nests_graphs) cut_graphs();
}

bool Nesting::hides_blank_nodes() const {
  return !has_blank_siblings_ && std::ranges::none_of(blanks_, [](const Blank& node) {
    return node.placement == Placement::apart;
  });
}

std::vector<const Description*> Nesting::top_level_of(std::span<const Description> graph) const {
  std::vector<const Description*> apart;
  for (const Description& description : graph) {
    if (placement(description.subject()) == Placement::apart) apart.push_back(&description);
  }
  for (const std::string_view header : {kConceptScheme, kOntology}) {
    const ResourceId type = dataset_.find_iri(header);
    if (type == kNoResource || dataset_.keeps_order()) continue;
    std::stable_partition(apart.begin(), apart.end(), [&](const Description* description) {
      return std::ranges::any_of(description->statements, [&](const Statement& statement) {
        return statement.predicate == type_ && statement.object.resource() == type;
      });
    });
  }
  return apart;
}

void Nesting::pin(ResourceId id) {
  if (dataset_.is_blank(id)) blank(id).is_pinned = true;
}

void Nesting::record_uses() {
  for (const Description& description : dataset_.descriptions()) {
    if (!rules_.nests_graphs) pin(description.graph());
    if (dataset_.is_blank(description.graph())) blank(description.graph()).names_graph = true;
    if (dataset_.is_blank(description.subject())) {
      Blank& subject = blank(description.subject());
      subject.is_pinned |= !subject.statements.empty();
      subject.statements = description.statements;
    }
    ResourceId last_predicate = kNoResource;
    for (const Statement& statement : description.statements) {
      pin(statement.predicate);
      if (!dataset_.is_blank(statement.object.resource())) continue;
      Blank& object = blank(statement.object.resource());
      object.is_pinned |= object.user || (rules_.names_types && statement.predicate == type_);
      object.user = &statement;
      has_blank_siblings_ |=
          std::exchange(last_predicate, statement.predicate) == statement.predicate;
    }
  }
}

bool Nesting::is_used_once(const Blank& node) {
  return node.user && !node.is_pinned &&
         (node.statements.empty() || node.statements[0].graph == node.user->graph);
}

/// Statements are in code point order: first, rest, type.
bool Nesting::is_cell(const Blank& node) const {
  const auto said = node.statements;
  const bool is_typed = rules_.folds_typed_cells && said.size() == 3 && list_ != kNoResource &&
                        said[2].predicate == type_ && said[2].object.resource() == list_;
  return is_used_once(node) && !node.names_graph && (said.size() == 2 || is_typed) &&
         said[0].predicate == first_ && said[1].predicate == rest_;
}

/// Statements are in code point order: direction, perhaps language, value.
bool Nesting::is_compound_literal(const Blank& node) const {
  const auto said = node.statements;
  const auto string_of = [&](const Statement& statement, std::string_view predicate) {
    const Term object = dataset_.term(statement.object);
    const bool fits = dataset_.name_of(statement.predicate).text() == predicate &&
                      object.is_literal() && object.datatype.empty() && object.language.empty();
    return fits ? OptionalText(object.text) : OptionalText();
  };
  if (said.size() != 2 && said.size() != 3) return false;
  const std::string_view direction = *string_of(said[0], kDirection);
  return (direction == "ltr" || direction == "rtl") && string_of(said.back(), kValue) &&
         (said.size() == 2 || is_well_formed_language(*string_of(said[1], kLanguage)));
}

Nesting::Blank* Nesting::user_of(const Blank& node) {
  return dataset_.is_blank(node.user->subject) ? &blank(node.user->subject) : nullptr;
}

void Nesting::fold_list_ending_at(Blank& last) {
  for (Blank* cell = &last; cell && is_cell(*cell); cell = user_of(*cell)) {
    if (cell->user->predicate == first_ && !rules_.folds_lists_in_lists) return;
    cell->placement = Placement::list_cell;
    if (cell->user->predicate != rest_) return;
  }
}

bool Nesting::continues_list(const Blank& node) {
  const Blank* user = user_of(node);
  return node.user->predicate == rest_ && user && user->placement == Placement::list_cell;
}

/// Breaks a cycle by placing one of its nodes apart. Any node will do, except one in the middle of
/// a list.
void Nesting::break_cycle(std::vector<Blank*>& path, const Blank* start) {
  const auto cut = std::find_if(std::ranges::find(path, start), path.end(),
                                [this](const Blank* node) { return !continues_list(*node); });
  (*cut)->placement = Placement::apart;
  for (Blank* node : path) node->visit = Visit::pending;
  path.clear();
}

void Nesting::break_cycles_and_chains() {
  std::vector<Blank*> path;
  for (Blank& start : blanks_) {
    Blank* node = &start;
    while (node && node->placement != Placement::apart && node->visit != Visit::done) {
      if (node->visit == Visit::on_path) {
        break_cycle(path, node);
        node = &start;
        continue;
      }
      node->visit = Visit::on_path;
      path.push_back(node);
      node = user_of(*node);
    }
    for (; !path.empty(); path.pop_back()) {
      Blank& inner = *path.back();
      const Blank* user = user_of(inner);
      inner.visit = Visit::done;
      inner.depth = (user ? user->depth : 0) + !continues_list(inner);
      if (inner.depth <= kDeepestNesting) continue;
      inner.placement = Placement::apart;
      inner.depth = 0;
    }
  }
}

/// Whether the innermost node of a nested graph would lie too deep. In a cycle of graphs it does.
bool Nesting::is_too_deep(const Blank& graph) const {
  size_t depth = graph.height;
  for (const Blank* name = &graph; name && name->placement == Placement::nested;) {
    depth += name->depth + 1;
    if (depth > kDeepestNesting) return true;
    name = dataset_.is_blank(name->user->graph) ? &blank(name->user->graph) : nullptr;
  }
  return false;
}

void Nesting::cut_graphs() {
  for (const Blank& node : blanks_) {
    if (!node.user || !dataset_.is_blank(node.user->graph)) continue;
    uint16_t& height = blank(node.user->graph).height;
    height = std::max(height, node.depth);
  }
  for (Blank& node : blanks_) {
    if (node.names_graph && is_too_deep(node)) node.placement = Placement::apart;
  }
}

}  // namespace rjl::rdf
