#include "core/formats/nquads/nquads.h"

#include "core/formats/nquads/reader.h"
#include "core/formats/nquads/writer.h"
#include "core/formats/trial.h"
#include "core/formats/turtle/turtle.h"
#include "core/rdf/statement_check.h"

namespace rjl::formats {
namespace {

/// Reads N-Quads with blank node labels that no other input, or no other line, has.
class RelabellingReader : public rdf::Reader, private rdf::Sink {
 public:
  RelabellingReader(const ReaderSetup& setup, const rdf::NQuadsRules& rules)
      : sink_(setup.sink),
        labels_(setup.labels),
        separates_lines_(setup.environment.options.separate_lines),
        reader_(*this, rules) {}

  void feed(std::string_view bytes) override { reader_.feed(bytes); }
  void finish() override { reader_.finish(); }

 private:
  void add(const rdf::Quad& quad) override {
    const Arena::Scope scope(arena_);
    const auto relabelled = [&](const rdf::Term& term) {
      if (!term.is_blank()) return term;
      const std::string_view label =
          separates_lines_ ? arena_.join(term.text, "L", std::to_string(quad.position.line))
                           : term.text;
      return rdf::Term::blank(labels_.for_written(label, arena_, quad.position));
    };
    const rdf::Term graph = quad.graph ? relabelled(*quad.graph) : rdf::Term();
    sink_.add({relabelled(quad.subject), relabelled(quad.predicate), relabelled(quad.object),
               quad.graph ? &graph : nullptr, quad.position, quad.is_unchecked});
  }

  rdf::Sink& sink_;
  rdf::BlankLabels labels_;
  bool separates_lines_;
  Arena arena_;
  rdf::NQuadsReader reader_;
};

std::unique_ptr<rdf::Reader> make_statement_line_reader(const ReaderSetup& setup,
                                                        bool is_ntriples) {
  const Options& options = setup.environment.options;
  Reporter& reporter = setup.environment.reporter;
  rdf::NQuadsRules rules{.reporter = &reporter,
                         .is_ntriples = is_ntriples,
                         .is_generalized = options.produce_generalized_rdf,
                         .on_bad_line = setup.on_bad_part,
                         .first_line = setup.first_line,
                         .refuses_malformed_terms = options.lenient};
  if (options.lenient)
    rules.on_bad_line = [&reporter](const Error& error) {
      reporter.warn_of_skipped_line(error, {});
    };
  if (setup.is_one_of_several || options.separate_lines)
    return std::make_unique<RelabellingReader>(setup, rules);
  return std::make_unique<rdf::NQuadsReader>(setup.sink, rules);
}

class NQuadsOutput : public rdf::Writer {
 public:
  NQuadsOutput(const WriterSetup& setup, bool holds_graphs)
      : reporter_(setup.environment.reporter),
        output_(setup.output),
        lines_(setup.output),
        holds_graphs_(holds_graphs) {}

  void add(const rdf::Quad& quad) override {
    if (quad.is_unchecked) rdf::check_statement(quad, reporter_);
    if (holds_graphs_ || !quad.graph) return lines_.add(quad);
    lines_.add(rdf::without_graph_name(quad, reporter_));
  }

  bool wants_prefixes() const override { return false; }
  void finish() override { output_.flush(); }

 private:
  Reporter& reporter_;
  Output& output_;
  rdf::NQuadsWriter lines_;
  bool holds_graphs_;
};

}  // namespace

/// Turtle may start as N-Triples do. What is neither is taken for a damaged dump.
bool looks_like_nquads(const Sample& sample) {
  Trial trial;
  rdf::NQuadsReader reader(trial);
  trial.run(reader, sample);
  return trial.statement_count > 0 && (!trial.error_at || !is_valid_trig(sample));
}

std::unique_ptr<rdf::Reader> make_nquads_reader(const ReaderSetup& setup) {
  return make_statement_line_reader(setup, false);
}

std::unique_ptr<rdf::Reader> make_ntriples_reader(const ReaderSetup& setup) {
  return make_statement_line_reader(setup, true);
}

std::unique_ptr<rdf::Writer> make_nquads_writer(const WriterSetup& setup) {
  return std::make_unique<NQuadsOutput>(setup, true);
}

std::unique_ptr<rdf::Writer> make_ntriples_writer(const WriterSetup& setup) {
  return std::make_unique<NQuadsOutput>(setup, false);
}

}  // namespace rjl::formats
