#pragma once

#include <string>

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
  TermHandle make_resource(const rdf::Term& term);
  TermHandle make_literal(const rdf::Term& term, Position position);
  void enter_graph(const rdf::Term* graph);
  void mark_named_graph(int flags);

  raptor_world* world_;
  raptor_locator& locator_;
  Host& host_;
  Reporter& reporter_;
  UriTermCache<256> vocabulary_;
  UriTermCache<32> nodes_;
  TermHandle subject_;
  TermHandle graph_;
  std::string language_;
  bool is_default_graph_open_ = false;
  Handle<raptor_namespace_stack, raptor_free_namespaces> namespace_stack_;
};

}  // namespace rjl::parser
