#include "core/syntax/lines.h"

#include "core/json/delimiter_scanner.h"
#include "core/json/line_splitter.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/syntax/waiting_documents.h"

namespace rjl::syntax {
namespace {

bool has_document_on_each_line(std::string_view text) {
  const std::string_view line = trim(before(text, '\n'));
  return trim(after(text, '\n')).starts_with('{') && line.ends_with('}') &&
         json::DelimiterScanner().find(concat(line, ",")) == line.size();
}

class LinesReader : public rdf::Reader {
 public:
  explicit LinesReader(const ReaderSetup& setup)
      : emitter_(setup),
        lines_(
            json::rules_for_input(setup.environment.options), setup.environment.reporter,
            [this](const json::Value& document) { emitter_.emit_document(document); },
            setup.on_bad_part) {}

  void feed(std::string_view bytes) override { lines_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    lines_.feed(decoder_.decode({}, true));
    lines_.finish();
  }

 private:
  TextDecoder decoder_;
  jsonld::RecordEmitter emitter_;
  json::LineSplitter lines_;
};

}  // namespace

bool looks_like_lines(const Sample& sample) {
  return sample.is_json() && signs_in_json(sample.text).of_jsonld &&
         (sample.name.ends_with(".jsonl") || sample.name.ends_with(".ndjson") ||
          has_document_on_each_line(sample.text));
}

std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup) {
  return std::make_unique<LinesReader>(setup);
}

json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  return waiting_documents<json::LineSplitter>(source, setup, arena);
}

}  // namespace rjl::syntax
