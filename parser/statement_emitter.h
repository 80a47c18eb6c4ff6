#pragma once

#include "core/base/reporter.h"
#include "core/rdf/term.h"
#include "parser/host.h"
#include "parser/reusable_term.h"
#include "parser/term_cache.h"

namespace rjl::parser {

/// Hands statements, prefixes and graph marks to Raptor. Throws Aborted once the host says so.
///
/// Raptor keeps all live URIs in a tree, and making a URI costs more than all our other work on a
/// statement. So the URIs of properties, types and datatypes are cached. Other URIs are freed at
/// once, which keeps the tree shallow.
class StatementEmitter : public rdf::Sink {
 public:
  StatementEmitter(raptor_world* world, raptor_locator& locator, Host& host, Reporter& reporter);

  void add(const rdf::Quad& quad) override;
  bool wants_prefixes() const override { return host_.wants_namespaces(); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override;

  /// Marks the end of the graphs that are open.
  void close_graphs();

 private:
  /// The terms for one place in a statement.
  struct Place {
    ReusableTerm blank;
    ReusableTerm iri;
    raptor_term* current = nullptr;
    std::string_view text;

    bool holds(const rdf::Term& term) const;
  };

  raptor_term* put(const rdf::Term& term, Place& place);
  raptor_term* object_for(const rdf::Quad& quad);
  raptor_term* literal_for(const rdf::Term& term, Position position);
  void enter_graph(const rdf::Term* graph);
  void mark_named_graph(int flags);

  raptor_world* world_;
  raptor_locator& locator_;
  Host& host_;
  Reporter& reporter_;
  UriTermCache<512> vocabulary_;
  Place subject_;
  Place object_;
  Place graph_;
  TermHandle type_;
  ReusableTerm untagged_literal_;
  ReusableTerm tagged_literal_;
  bool is_default_graph_open_ = false;
  Handle<raptor_namespace_stack, raptor_free_namespaces> namespace_stack_;
};

}  // namespace rjl::parser
