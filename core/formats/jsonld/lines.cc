#include "core/formats/jsonld/jsonld.h"
#include "core/formats/jsonld/lazy_documents.h"
#include "core/json/delimiter_scanner.h"
#include "core/json/line_splitter.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/rdf/statement_spool.h"

namespace rjl::formats {
namespace {

bool has_document_on_each_line(std::string_view text) {
  const std::string_view line = trim(before(text, '\n'));
  return trim(after(text, '\n')).starts_with('{') && line.ends_with('}') &&
         json::DelimiterScanner().find(concat(line, ",")) == line.size();
}

class LinesReader : public rdf::Reader {
 public:
  explicit LinesReader(const ReaderSetup& setup)
      : setup_(setup),
        options_(setup.environment.options),
        held_back_(setup.sink.wants_prefixes()),
        emitter_({setup.environment, setup.origin, setup.labels,
                  options_.lenient ? held_back_ : setup.sink}),
        lines_(
            json::rules_for_input(options_), setup.environment.reporter,
            [this](const json::Value& document) { read_document(document); },
            [this](const Error* error) { end_line(error); }, setup.first_line) {}

  void feed(std::string_view bytes) override { lines_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    lines_.feed(decoder_.decode({}, true));
    lines_.finish(setup_.is_part);
  }

 private:
  void read_document(const json::Value& document) {
    setup_.labels.begin_line(lines_.line());
    emitter_.emit_document(document);
  }

  void end_line(const Error* error) {
    if (options_.lenient) {
      error ? setup_.environment.reporter.warn_of_skipped_line(*error, {lines_.line(), 1})
            : held_back_.replay(setup_.sink);
      return held_back_.clear();
    }
    if (error) setup_.environment.reporter.report_or_throw(*error);
  }

  ReaderSetup setup_;
  const Options& options_;
  /// Under `lenient`, the statements of a line are buffered here until all of it is known to be
  /// good.
  rdf::StatementSpool held_back_;
  TextDecoder decoder_;
  jsonld::RecordEmitter emitter_;
  json::LineSplitter lines_;
};

}  // namespace

bool looks_like_lines(const Sample& sample) {
  return sample.is_json() && sample.speaks_for_jsonld() &&
         (sample.name.ends_with(".jsonl") || sample.name.ends_with(".ndjson") ||
          has_document_on_each_line(sample.text));
}

std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup) {
  return std::make_unique<LinesReader>(setup);
}

json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  setup.origin.is_in_lines = true;
  return lazy_documents<json::LineSplitter>(source, setup, arena);
}

}  // namespace rjl::formats
