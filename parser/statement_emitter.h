#pragma once

#include "core/base/reporter.h"
#include "core/rdf/term.h"
#include "parser/host.h"
#include "parser/reusable_term.h"
#include "parser/term_cache.h"

namespace rjl::parser {

/// Hands statements, prefixes and graph marks to Raptor. Throws Aborted once the host says so.
///
/// Interning a URI costs Raptor more than all our work on a statement, and only a handler that
/// keeps URIs gains by it. So once a handler has let many statements pass without keeping a subject
/// or an object, it gets loose URIs for those, until it does keep one.
class StatementEmitter : public rdf::Sink {
 public:
  StatementEmitter(raptor_parser& parser, Host& host, Reporter& reporter);

  void add(const rdf::Quad& quad) override;
  void declare_prefix(std::string_view prefix, std::string_view iri) override;

  /// Marks the end of the graphs that are open.
  void close_graphs();

 private:
  /// The terms for one place in a statement.
  struct Place {
    ReusableTerm blank;
    ReusableTerm loose_iri;
    TermHandle interned_iri;
    raptor_term* current = nullptr;
    std::string_view text;

    bool holds(const rdf::Term& term) const;
  };

  raptor_term* put(const rdf::Term& term, Place& place, bool may_be_loose);
  raptor_term* literal_for(const rdf::Term& term, Position position);
  int count_uses(const raptor_statement& statement) const;
  void enter_graph(const rdf::Term* graph);
  void mark_named_graph(int flags);

  raptor_world* world_;
  raptor_locator& locator_;
  Host& host_;
  Reporter& reporter_;
  /// Null once the handler has kept a URI.
  const LooseUris* loose_uris_;
  size_t statement_count_ = 0;
  UriTermCache<512> vocabulary_;
  UriTermCache<64> nodes_;
  Place subject_;
  Place object_;
  Place graph_;
  ReusableTerm untagged_literal_;
  ReusableTerm tagged_literal_;
  bool is_default_graph_open_ = false;
  Handle<raptor_namespace_stack, raptor_free_namespaces> namespace_stack_;
};

}  // namespace rjl::parser
