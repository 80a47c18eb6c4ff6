#include "core/syntax/lines.h"

#include "core/base/arena_vector.h"
#include "core/json/delimiter_scanner.h"
#include "core/json/lines.h"
#include "core/jsonld/to_rdf/record_emitter.h"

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
        parser_(setup.environment.options.max_depth, setup.environment.reporter),
        on_bad_part_(setup.on_bad_part) {}

  void feed(std::string_view bytes) override { read(bytes, false); }
  void finish() override {
    read({}, true);
    parser_.finish();
  }

 private:
  void read(std::string_view bytes, bool is_last) {
    lines_.feed(bytes, is_last, [this](std::string_view line, Position start) {
      try {
        arena_.reset();
        if (const auto document = parser_.parse(line, start, arena_))
          emitter_.emit_document(*document);
      } catch (const Error& error) {
        if (!on_bad_part_ || error.code() == ErrorCode::writing_failed) throw;
        on_bad_part_(error);
      }
    });
  }

  LineBuffer lines_;
  jsonld::RecordEmitter emitter_;
  json::LineParser parser_;
  Arena arena_;
  std::function<void(const Error&)> on_bad_part_;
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
  ArenaVector<json::Value> documents;
  json::LineParser parser(setup.options.max_depth, setup.reporter);
  LineBuffer().feed(read_all(source), true, [&](std::string_view line, Position start) {
    if (const auto document = parser.parse(arena.copy(line), start, arena))
      documents.push_back(arena, *document);
  });
  parser.finish();
  return json::Value::array(documents.span());
}

}  // namespace rjl::syntax
