#include "core/formats/turtle/turtle.h"

#include "core/base/utf8.h"
#include "core/formats/sample.h"
#include "core/formats/turtle/layout.h"
#include "core/formats/turtle/parser.h"
#include "core/formats/turtle/streaming_writer.h"
#include "core/rdf/iri.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/writers.h"

namespace rjl::formats {
namespace {

turtle::Base base_for(const WriterSetup& setup) {
  const Options& options = setup.environment.options;
  if (const std::string_view asked = rdf::output_base_of(options); !asked.empty())
    return {std::string(asked), true, true};
  turtle::Base base{std::string(before(setup.origin.base, '#'))};
  if (!rdf::is_well_formed_iri(base.iri) || !utf8::is_valid(base.iri)) return base;
  base.is_declared = options.write_base_uri.value_or(false);
  base.shortens_iris = options.relative_uris.value_or(base.is_declared);
  return base;
}

class NestingWriter : public rdf::DatasetWriter {
 public:
  NestingWriter(const Options& options, Reporter& reporter, turtle::Base base, Output& output)
      : DatasetWriter(reporter, options), output_(output), base_(std::move(base)) {}

 private:
  void write(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes) override {
    turtle::write_dataset(dataset, prefixes, base_, output_);
    output_.flush();
  }

  Output& output_;
  turtle::Base base_;
};

/// Gives either writer only what the dialect can hold.
template <class Writer>
class TurtleOutput final : public Writer {
 public:
  TurtleOutput(const WriterSetup& setup, turtle::Dialect dialect)
      : Writer(setup.environment.options, setup.environment.reporter, base_for(setup),
               setup.output),
        reporter_(setup.environment.reporter),
        dialect_(dialect) {}

  void add(const rdf::Quad& quad) override {
    if (quad.predicate.is_blank())
      return reporter_.warn(Loss::blank_predicate, concat("_:", quad.predicate.text),
                            quad.position);
    if (dialect_ == turtle::Dialect::trig || !quad.graph) return Writer::add(quad);
    Writer::add(rdf::without_graph_name(quad, reporter_));
  }

 private:
  Reporter& reporter_;
  turtle::Dialect dialect_;
};

std::unique_ptr<rdf::Writer> make_writer_of(turtle::Dialect dialect, const WriterSetup& setup) {
  if (setup.environment.options.stream)
    return std::make_unique<TurtleOutput<turtle::StreamingWriter>>(setup, dialect);
  return std::make_unique<TurtleOutput<NestingWriter>>(setup, dialect);
}

/// Reads an input that the output will replace, so that its comments will be gone.
class ReplacedTurtleReader : public rdf::Reader {
 public:
  ReplacedTurtleReader(std::unique_ptr<turtle::Reader> reader, Reporter& reporter)
      : reader_(std::move(reader)), reporter_(reporter) {}

  void feed(std::string_view bytes) override { reader_->feed(bytes); }

  void finish() override {
    reader_->finish();
    if (!reader_->has_skipped_comment()) return;
    reporter_.hint(Hint::dropped_comments,
                   "the output replaces this file, and does not keep its comments; put what should "
                   "last into statements, such as rdfs:comment");
  }

 private:
  std::unique_ptr<turtle::Reader> reader_;
  Reporter& reporter_;
};

std::unique_ptr<rdf::Reader> with_comment_hint(std::unique_ptr<turtle::Reader> reader,
                                               const ReaderSetup& setup) {
  if (!setup.transport.is_replaced) return reader;
  return std::make_unique<ReplacedTurtleReader>(std::move(reader), setup.environment.reporter);
}

std::unique_ptr<turtle::Reader> make_reader_of(turtle::Dialect dialect, const ReaderSetup& setup) {
  return std::make_unique<turtle::Reader>(
      turtle::ParserSetup{dialect, setup.origin.base, setup.environment.options, setup.labels,
                          setup.environment.reporter, setup.sink});
}

Trial try_as(turtle::Dialect dialect, const Sample& sample) {
  Trial trial;
  Reporter silent = Reporter::silent();
  const Options options;
  turtle::Reader reader(
      {dialect, "file:///", options, rdf::BlankLabels::private_to("b"), silent, trial});
  trial.run(reader, sample);
  return trial;
}

/// One statement before an error is not enough, since any three tags of markup make one.
bool is_convincing(const Trial& trial) {
  return trial.has_prefix || trial.statement_count > (trial.error_at ? 1 : 0);
}

}  // namespace

/// A longer input may have a graph after the sample, so it is left to TriG, which includes Turtle.
bool looks_like_turtle(const Sample& sample) {
  if (sample.opening.size() >= Sample::kSize) return false;
  const Trial trial = try_as(turtle::Dialect::turtle, sample);
  return is_convincing(trial) && trial.error_at == try_as(turtle::Dialect::trig, sample).error_at;
}

bool looks_like_trig(const Sample& sample) {
  return is_convincing(try_as(turtle::Dialect::trig, sample));
}

bool is_valid_trig(const Sample& sample) { return !try_as(turtle::Dialect::trig, sample).error_at; }

std::unique_ptr<rdf::Reader> make_turtle_reader(const ReaderSetup& setup) {
  return with_comment_hint(make_reader_of(turtle::Dialect::turtle, setup), setup);
}

std::unique_ptr<rdf::Reader> make_trig_reader(const ReaderSetup& setup) {
  return with_comment_hint(make_reader_of(turtle::Dialect::trig, setup), setup);
}

std::unique_ptr<rdf::Writer> make_turtle_writer(const WriterSetup& setup) {
  return make_writer_of(turtle::Dialect::turtle, setup);
}

std::unique_ptr<rdf::Writer> make_trig_writer(const WriterSetup& setup) {
  return make_writer_of(turtle::Dialect::trig, setup);
}

}  // namespace rjl::formats
