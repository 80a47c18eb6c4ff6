#include "core/formats/nquads/nquads.h"

#include "core/canon/canonicalizer.h"
#include "core/canon/serialization.h"
#include "core/formats/nquads/reader.h"
#include "core/formats/nquads/writer.h"
#include "core/formats/sample.h"
#include "core/formats/turtle/turtle.h"
#include "core/json/writer.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/writers.h"

namespace rjl::formats {
namespace {

std::unique_ptr<rdf::Reader> make_statement_line_reader(const ReaderSetup& setup,
                                                        bool is_ntriples) {
  const Options& options = setup.environment.options;
  return std::make_unique<rdf::NQuadsReader>(
      setup.sink,
      rdf::NQuadsRules{.reporter = &setup.environment.reporter,
                       .labels = setup.labels.keeps_all_written() ? nullptr : &setup.labels,
                       .is_ntriples = is_ntriples,
                       .is_generalized = options.produce_generalized_rdf,
                       .takes_quads = options.takes_quads_in_ntriples,
                       .is_lenient = options.lenient,
                       .is_checking = options.is_checking,
                       .first_line = setup.first_line});
}

class NQuadsOutput final : public rdf::StatementWriter {
 public:
  NQuadsOutput(Reporter& reporter, Output& output, bool holds_graphs)
      : reporter_(reporter), output_(output), holds_graphs_(holds_graphs) {}
  NQuadsOutput(const NQuadsOutput& parent, parallel::Worker& worker)
      : own_reporter_(worker.reporter_for(parent.reporter_)),
        reporter_(*own_reporter_),
        output_(worker.output()),
        holds_graphs_(parent.holds_graphs_) {}

  void add(const rdf::Quad& quad) override {
    if (quad.is_unchecked) rdf::check_statement(quad, reporter_);
    if (holds_graphs_ || !quad.graph) return lines_.add(quad);
    lines_.add(rdf::without_graph_name(quad, reporter_));
  }

  std::unique_ptr<rdf::Sink> fork(parallel::Worker& worker) override {
    return std::make_unique<NQuadsOutput>(*this, worker);
  }
  void append(std::string_view text) override { output_.write(text); }
  void finish() override { output_.flush(); }

 private:
  std::optional<Reporter> own_reporter_;
  Reporter& reporter_;
  Output& output_;
  rdf::NQuadsWriter lines_{output_};
  bool holds_graphs_;
};

/// Writes each statement once, with stable labels, and the lines in byte order.
class SortedNQuadsOutput final : public rdf::DatasetWriter {
 public:
  SortedNQuadsOutput(const WriterSetup& setup, bool holds_graphs)
      : DatasetWriter(setup.environment.reporter, setup.environment.options),
        reporter_(setup.environment.reporter),
        output_(setup.output),
        jobs_(setup.environment.options.jobs),
        holds_graphs_(holds_graphs) {}

  void add(const rdf::Quad& quad) override {
    if (holds_graphs_ || !quad.graph) return DatasetWriter::add(quad);
    DatasetWriter::add(rdf::without_graph_name(quad, reporter_));
  }

  bool wants_prefixes() const override { return false; }

 private:
  void write(const rdf::Dataset& dataset, const rdf::PrefixChoice& /*prefixes*/) override {
    canon::write_sorted(dataset, canon::own_labels(dataset), jobs_, output_);
    output_.flush();
  }

  Reporter& reporter_;
  Output& output_;
  size_t jobs_;
  bool holds_graphs_;
};

}  // namespace

/// A Turtle document may start with lines of N-Triples. Input that is valid in neither syntax is
/// taken for damaged N-Quads.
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
  return std::make_unique<NQuadsOutput>(setup.environment.reporter, setup.output, true);
}

std::unique_ptr<rdf::Writer> make_ntriples_writer(const WriterSetup& setup) {
  return std::make_unique<NQuadsOutput>(setup.environment.reporter, setup.output, false);
}

std::unique_ptr<rdf::Writer> make_sorted_nquads_writer(const WriterSetup& setup) {
  return std::make_unique<SortedNQuadsOutput>(setup, true);
}

std::unique_ptr<rdf::Writer> make_sorted_ntriples_writer(const WriterSetup& setup) {
  return std::make_unique<SortedNQuadsOutput>(setup, false);
}

std::unique_ptr<rdf::Writer> make_canonical_writer(const WriterSetup& setup) {
  return canon::make_nquads_writer(setup.environment.options, setup.environment.reporter,
                                   setup.output);
}

std::unique_ptr<rdf::Writer> make_label_map_writer(const WriterSetup& setup) {
  const auto write = [&output = setup.output](const canon::LabelMap& labels) {
    json::Writer writer(output);
    writer.open_object();
    for (const auto& [given, canonical] : labels) {
      writer.write_key(given);
      writer.write(json::Value::string(canonical));
    }
    writer.close_object();
    output.put('\n');
    output.flush();
  };
  return canon::make_label_mapper(setup.environment.options, setup.environment.reporter, write);
}

}  // namespace rjl::formats
