#include "core/formats/json_text.h"

#include "core/json/writer.h"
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
  LinesReader(const ReaderSetup& setup, const json::ParseRules& rules, MakeLineHandler make_handler)
      : setup_(setup),
        options_(setup.environment.options),
        buffer_(setup.sink.wants_prefixes()),
        emit_(make_handler({setup.environment, setup.origin, setup.labels,
                            options_.lenient ? buffer_ : setup.sink})),
        lines_(
            rules, setup.environment.reporter,
            [this](const json::Value& document) {
              setup_.labels.begin_line(lines_.line());
              emit_(document);
            },
            [this](const Error* error) { end_line(error); }, setup.first_line) {}

  void feed(std::string_view bytes) override { lines_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    lines_.feed(decoder_.decode({}, true));
    lines_.finish(setup_.is_part);
  }

 private:
  void end_line(const Error* error) {
    if (options_.lenient) {
      error ? setup_.environment.reporter.warn_of_skipped_line(*error, {lines_.line(), 1})
            : buffer_.replay(setup_.sink);
      return buffer_.clear();
    }
    if (error) setup_.environment.reporter.report_or_throw(*error);
  }

  ReaderSetup setup_;
  const Options& options_;
  /// Under `lenient`, the statements of a line are buffered here until all of it is known to be
  /// good.
  rdf::StatementSpool buffer_;
  TextDecoder decoder_;
  json::LineSplitter::DocumentHandler emit_;
  json::LineSplitter lines_;
};

}  // namespace

std::unique_ptr<rdf::Reader> make_json_lines_reader(const ReaderSetup& setup,
                                                    const json::ParseRules& rules,
                                                    MakeLineHandler make_handler) {
  return std::make_unique<LinesReader>(setup, rules, make_handler);
}

bool is_json_in_lines(const Sample& sample) {
  return sample.is_json() && (sample.name.ends_with(".jsonl") || sample.name.ends_with(".ndjson") ||
                              has_document_on_each_line(sample.text));
}

void write_json(const json::Value& document, Output& output, size_t indent) {
  json::Writer(output, indent).write(document);
  output.put('\n');
}

void write_records(const json::Value& records, Output& output, size_t /*indent*/) {
  bool is_empty = true;
  records.for_each_item([&](const json::Value& record) {
    json::Writer(output, json::Layout::one_line).write(record);
    output.put('\n');
    is_empty = false;
  });
  if (is_empty) output.write(kEmptyLine);
}

}  // namespace rjl::formats
