#pragma once

#include "parser/parse.h"
#include "plugin/librdf/functions.h"
#include "plugin/librdf/report.h"
#include "plugin/world.h"

namespace rjl::librdf {

struct UriFilter {
  librdf_uri_filter_func function = nullptr;
  void* data = nullptr;

  bool refuses(raptor_uri* uri) const { return function && function(data, uri) != 0; }
};

/// What a parser gives to the reading of one document, which may outlive it.
struct ReadingSetup {
  World world;
  std::shared_ptr<plugin::WorldState> shared;
  std::shared_ptr<Report> report;
  UriFilter filter;
  Options options;
  parser::Source source;
};

/// What loading into a model and making a stream have in common.
class Reading : public parser::Host {
 protected:
  explicit Reading(ReadingSetup setup);

  /// The statement as librdf's own functions would have made it, without its graph.
  StatementHandle triple_of(const raptor_statement& statement) const;
  Position position() const;

  bool wants_namespaces() const override { return true; }
  void declare(raptor_namespace& name_space) override { setup_.report->add_namespace(name_space); }
  bool wants_graph_marks() const override { return false; }
  void mark_graph(raptor_uri* /*graph*/, int /*flags*/) override {}
  bool filter_refuses(raptor_uri& uri) override { return setup_.filter.refuses(&uri); }
  bool is_aborted() const override { return false; }

  /// For a derived class to call once it is complete, since this may log and ask the filter.
  void start_parse();

  ReadingSetup setup_;
  raptor_locator locator_{};
  std::optional<parser::Parse> parse_;
};

}  // namespace rjl::librdf
