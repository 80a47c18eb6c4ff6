#pragma once

#include "parser/document_parser.h"
#include "plugin/librdf/functions.h"
#include "plugin/librdf/parse_report.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {

struct UriFilter {
  librdf_uri_filter_func function = nullptr;
  void* data = nullptr;

  bool refuses(raptor_uri* uri) const { return function && function(data, uri) != 0; }
};

/// What a ParseHost needs from its parser. It is shared or copied, since a stream may outlive the
/// parser.
struct ParseSetup {
  World world;
  std::shared_ptr<plugin::WorldState> shared;
  std::shared_ptr<ParseReport> report;
  UriFilter filter;
  Options options;
  parser::DocumentInfo document;
};

/// A copy of the statement without its graph.
StatementHandle triple_of(const raptor_statement& statement);

/// A literal as librdf's own functions make it: they write a boolean as true or false, and end a
/// text at U+0000. Warns of a boolean that loses its value.
TermHandle normalized_literal(const World& world, const rdf::Term& literal, Reporter& reporter,
                              Position position = {});
/// Returns false if normalized_literal() would surely give the same term.
bool needs_normalizing(const rdf::Term& term);

/// A stem for blank node labels that no other document in any store has.
std::string stem_for_stored_labels(const World& world);

/// Hosts a DocumentParser for a librdf parser. It is the base of ModelLoad and StatementStream.
class ParseHost : public parser::Host {
 protected:
  explicit ParseHost(ParseSetup setup) : setup_(std::move(setup)) {}

  Position position() const;

  bool wants_namespaces() const override { return true; }
  void declare(raptor_namespace& name_space) override { setup_.report->add_namespace(name_space); }
  bool wants_graph_marks() const override { return false; }
  void mark_graph(raptor_uri* /*graph*/, int /*flags*/) override {}
  void log(raptor_log_level level, const Diagnostic& diagnostic) override {
    setup_.report->add_message(level, diagnostic);
  }
  bool filter_refuses(raptor_uri& uri) override { return setup_.filter.refuses(&uri); }
  bool is_aborted() const override { return false; }
  std::string new_label_stem() override { return stem_for_stored_labels(setup_.world); }
  std::unique_ptr<rdf::Sink> make_normalizer(rdf::Sink& next, Reporter& reporter) override;

  /// A derived class calls this once it is fully constructed, since starting may call log() and
  /// filter_refuses().
  void start_parse();

  ParseSetup setup_;
  raptor_locator locator_{};
  std::optional<parser::DocumentParser> parse_;
};

}  // namespace rjl::librdf
