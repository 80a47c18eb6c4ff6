#include "core/formats/jsonld/lines.h"

#include "core/formats/jsonld/lazy_documents.h"
#include "core/json/delimiter_scanner.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/rdf/skolemizer.h"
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
        held_back_(setup.sink.wants_prefixes()),
        target_(options_.lenient ? held_back_ : setup.sink),
        separator_(target_),
        emit_(make_handler({setup.environment, setup.origin, setup.labels,
                            options_.separate_lines ? separator_ : target_})),
        lines_(
            rules, setup.environment.reporter,
            [this](const json::Value& document) {
              separator_.begin_record(lines_.line());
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
            : held_back_.replay(setup_.sink);
      return held_back_.clear();
    }
    if (!error) return;
    if (!setup_.on_bad_part || error->code() == ErrorCode::writing_failed) throw *error;
    setup_.on_bad_part(*error);
  }

  ReaderSetup setup_;
  const Options& options_;
  /// Under `lenient`, the statements of a line wait here until all of it is known to be good.
  rdf::StatementSpool held_back_;
  rdf::Sink& target_;
  RecordSeparator separator_;
  TextDecoder decoder_;
  json::LineSplitter::DocumentHandler emit_;
  json::LineSplitter lines_;
};

json::LineSplitter::DocumentHandler make_jsonld_handler(const jsonld::StatementSetup& setup) {
  return [emitter = std::make_shared<jsonld::RecordEmitter>(setup)](const json::Value& document) {
    emitter->emit_document(document);
  };
}

}  // namespace

void RecordSeparator::add(const rdf::Quad& quad) {
  const Arena::Scope scope(arena_);
  rdf::add_replacing_blanks(sink_, quad, [this](std::string_view label) {
    return rdf::Term::blank(arena_.join(label, "L", std::to_string(record_)));
  });
}

std::unique_ptr<rdf::Reader> make_json_lines_reader(const ReaderSetup& setup,
                                                    const json::ParseRules& rules,
                                                    MakeLineHandler make_handler) {
  return std::make_unique<LinesReader>(setup, rules, make_handler);
}

bool is_json_in_lines(const Sample& sample) {
  return sample.is_json() && (sample.name.ends_with(".jsonl") || sample.name.ends_with(".ndjson") ||
                              has_document_on_each_line(sample.text));
}

bool looks_like_lines(const Sample& sample) {
  return is_json_in_lines(sample) && sample.speaks_for_jsonld();
}

std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup) {
  return make_json_lines_reader(setup, json::rules_for_input(setup.environment.options),
                                make_jsonld_handler);
}

json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  setup.origin.is_in_lines = true;
  return lazy_documents<json::LineSplitter>(source, setup, arena);
}

void write_records(const json::Value& records, Output& output, size_t /*indent*/) {
  write_lines(records, output);
}

}  // namespace rjl::formats
