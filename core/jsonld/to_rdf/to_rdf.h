#pragma once

#include <array>
#include <vector>

#include "core/jsonld/context/environment.h"
#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// Turns expanded nodes into statements, without a node map: a statement that a document makes
/// twice is emitted twice. Each node's statements come together, before those of its children,
/// except where its values are lazy.
class RdfEmitter {
 public:
  /// An IRI or a blank node; absent where it is malformed, so that what mentions it is dropped.
  using Name = std::optional<rdf::Term>;

  RdfEmitter(const StatementSetup& setup, Arena& arena)
      : options_(setup.environment.options),
        reporter_(setup.environment.reporter),
        labels_(setup.labels),
        sink_(setup.sink),
        arena_(arena),
        chunks_(setup.chunks) {}

  /// Emits the statements of top-level nodes, and of everything within them.
  void emit(const Elements& nodes);

 private:
  /// An element that has been named, and whose own statements are still to come.
  struct Task {
    const Element* element;
    Name name;
    const rdf::Term* graph;
  };

  template <class Step>
  void complete(Step step);
  template <class Visit>
  void visit_each(const Elements& elements, parallel::ChunkAssigner* chunks, Visit visit);
  void run_tasks_from(size_t first);
  void describe_property(const Property& property, const Task& task);
  void describe_node(const Node& node, const Task& task);
  void describe_list(const List& list, const Task& task);
  void describe_compound_literal(const Literal& literal, const Task& task);
  void link(const Name& subject, const Name& predicate, const Element& object,
            const rdf::Term* graph);
  void link_literal(const rdf::Term& subject, const rdf::Term& predicate, const Literal& literal,
                    const rdf::Term* graph);
  Name schedule_node(const Node& node, const rdf::Term* graph);
  void schedule_nodes(const Elements& elements, const rdf::Term* graph);
  rdf::Term fresh_blank() { return rdf::Term::blank(labels_.fresh(arena_)); }
  Name name_for(std::string_view id, Position position);
  Name predicate_for(const Property& property);
  bool is_well_formed(const Literal& literal);

  const Options& options_;
  Reporter& reporter_;
  rdf::BlankLabels& labels_;
  rdf::Sink& sink_;
  Arena& arena_;
  parallel::ChunkAssigner* chunks_;
  std::vector<Task> tasks_;
  /// A cache of the predicates that were found well formed, recognised by address and hash.
  std::array<HashedText, 64> checked_predicates_;
};

}  // namespace rjl::jsonld
