#pragma once

#include "core/base/reporter.h"
#include "core/rdf/term.h"
#include "parser/host.h"
#include "parser/term_cache.h"

namespace rjl::parser {

/// Hands statements, prefixes and graph marks to Raptor. Throws Aborted once the host says so.
class StatementEmitter : public rdf::Sink {
 public:
  StatementEmitter(raptor_parser& parser, Host& host, Reporter& reporter);

  void add(const rdf::Quad& quad) override;
  void declare_prefix(std::string_view prefix, std::string_view iri) override;

  /// Marks the end of the graphs that are open.
  void close_graphs();

 private:
  struct Resource {
    TermHandle term;
    std::string_view text;

    bool is(const rdf::Term& other) const;
  };

  Resource resource_for(const rdf::Term& term);
  raptor_term* literal_for(const rdf::Term& term, Position position);
  void enter_graph(const rdf::Term* graph);
  void mark_named_graph(int flags);

  raptor_world* world_;
  raptor_locator& locator_;
  Host& host_;
  Reporter& reporter_;
  UriTermCache uris_{world_};
  LiteralTerms literals_{world_};
  Resource subject_;
  Resource graph_;
  bool is_default_graph_open_ = false;
  Handle<raptor_namespace_stack, raptor_free_namespaces> namespace_stack_;
};

}  // namespace rjl::parser
