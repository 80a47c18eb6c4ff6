#pragma once

#include <atomic>

#include "core/rdf/term.h"

// Filters that move statements between graphs. An empty name stands for the default graph.
namespace rjl::rdf {

/// Passes on the statements of one graph alone, as the default graph.
class GraphSelector : public Filter {
 public:
  /// Sets `is_found` when it meets a statement of that graph.
  GraphSelector(Sink& next, std::string_view graph, std::atomic<bool>& is_found)
      : Filter(next), graph_(graph), is_found_(is_found) {}

  void add(const Quad& quad) override {
    if (quad.graph ? !quad.graph->is_iri() || quad.graph->text != graph_ : !graph_.empty()) return;
    if (!is_found_) is_found_ = true;
    next().add(
        {quad.subject, quad.predicate, quad.object, nullptr, quad.position, quad.is_unchecked});
  }

 private:
  std::string_view graph_;
  std::atomic<bool>& is_found_;
};

/// Puts the statements of the default graph into a named one, and leaves the others as they are.
class GraphNamer : public Filter {
 public:
  GraphNamer(Sink& next, std::string_view graph) : Filter(next), graph_(Term::iri(graph)) {}

  void add(const Quad& quad) override {
    if (quad.graph || graph_.text.empty()) return next().add(quad);
    next().add(
        {quad.subject, quad.predicate, quad.object, &graph_, quad.position, quad.is_unchecked});
  }

 private:
  Term graph_;
};

}  // namespace rjl::rdf
