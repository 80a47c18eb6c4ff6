#pragma once

#include <vector>

#include "core/base/text.h"
#include "core/rdf/dataset.h"

namespace rjl::rdf {

/// How a blank node is written. Its *user* is the statement that has it as the object.
enum class Placement : uint8_t {
  /// On its own, and referred to by a label.
  apart,
  /// In place of its only use, as a node.
  nested,
  /// In place of its only use, as a list or a part of one.
  list_cell,
  /// In place of its only use, as a string with a base direction.
  compound_literal,
};

struct NestingRules {
  bool nests_nodes = false;
  /// A graph whose blank name is used once is nested there too.
  bool nests_graphs = false;
  bool folds_lists = false;
  bool folds_lists_in_lists = true;
  /// A cell typed rdf:List is folded too, and its type lost.
  bool folds_typed_cells = false;
  bool folds_compound_literals = false;
  /// The objects of rdf:type are written as names, so they cannot be nested.
  bool names_types = false;
};

/// Chooses the blank nodes that can be written where they are used without changing the dataset.
/// Cycles are cut, and so are chains that would nest deeper than readers allow.
class Nesting {
 public:
  Nesting(const Dataset& dataset, const NestingRules& rules);

  Placement placement(ResourceId id) const {
    return dataset_.is_blank(id) ? blank(id).placement : Placement::apart;
  }
  /// The statements about a blank node that is not placed apart.
  std::span<const Statement> statements_of(ResourceId id) const { return blank(id).statements; }
  /// For a blank node: whether it is the name of a graph.
  bool names_graph(ResourceId id) const { return blank(id).names_graph; }
  /// False for a blank node that is described in one place and mentioned nowhere else.
  bool needs_name(ResourceId id) const {
    return !dataset_.is_blank(id) || blank(id).user || blank(id).is_pinned || blank(id).names_graph;
  }
  /// Whether every blank node is written in place of its use, and as the only blank value there.
  bool hides_blank_nodes() const;
  /// The descriptions of one graph that are placed apart, in the order for a file that people read:
  /// an owl:Ontology first, then a skos:ConceptScheme, unless the dataset keeps its order.
  std::vector<const Description*> top_level_of(std::span<const Description> graph) const;

 private:
  enum class Visit : uint8_t { pending, on_path, done };

  struct Blank {
    const Statement* user = nullptr;
    std::span<const Statement> statements;
    uint16_t depth = 0;
    /// For the name of a graph, the greatest depth within that graph.
    uint16_t height = 0;
    /// Whether the node must keep a label: it is used twice, is described in two graphs, or stands
    /// where nothing can be nested.
    bool is_pinned = false;
    bool names_graph = false;
    Placement placement = Placement::apart;
    Visit visit = Visit::pending;
  };

  Blank& blank(ResourceId id) { return blanks_[id - dataset_.iri_count()]; }
  const Blank& blank(ResourceId id) const { return blanks_[id - dataset_.iri_count()]; }
  Blank* user_of(const Blank& node);

  void record_uses();
  void pin(ResourceId id);
  static bool is_used_once(const Blank& node);
  bool is_cell(const Blank& node) const;
  bool is_compound_literal(const Blank& node) const;
  bool continues_list(const Blank& node);
  void fold_list_ending_at(Blank& last);
  void break_cycles_and_chains();
  void cut_graphs();
  bool is_too_deep(const Blank& graph) const;
  void break_cycle(std::vector<Blank*>& path, const Blank* start);

  const Dataset& dataset_;
  NestingRules rules_;
  ResourceId type_, first_, rest_, nil_, list_;
  LargeVector<Blank> blanks_;
  bool has_blank_siblings_ = false;
};

/// The labels that blank nodes are written with, `_:` included. They are the dataset's stable
/// labels if it has them, and otherwise _:b0, _:b1 and so on, in the order in which they are asked
/// for.
class WrittenLabels {
 public:
  explicit WrittenLabels(const Dataset& dataset)
      : dataset_(dataset),
        numbers_(dataset.has_stable_labels() ? 0 : dataset.resource_count() - dataset.iri_count()) {
  }

  std::string label_of(ResourceId blank) {
    assign(blank);
    return assigned_label_of(blank);
  }
  void assign(ResourceId blank) {
    if (dataset_.has_stable_labels()) return;
    uint32_t& number_from_one = numbers_[blank - dataset_.iri_count()];
    if (number_from_one == 0) number_from_one = ++count_;
  }
  std::string assigned_label_of(ResourceId blank) const {
    if (dataset_.has_stable_labels()) return concat("_:", dataset_.name_of(blank).text());
    return concat("_:b", std::to_string(numbers_[blank - dataset_.iri_count()] - 1));
  }

 private:
  const Dataset& dataset_;
  std::vector<uint32_t> numbers_;
  uint32_t count_ = 0;
};

}  // namespace rjl::rdf
