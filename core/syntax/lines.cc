#include "core/syntax/lines.h"

#include "core/json/delimiter_scanner.h"
#include "core/json/line_splitter.h"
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
        lines_(
            {setup.environment.options.max_depth}, setup.environment.reporter,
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

bool all_lines_of(const Spool& bytes, const json::ParseRules& rules, Reporter& reporter,
                  Series<json::Value>::Visitor visit) {
  constexpr size_t kPieceSize = size_t{64} * 1024;
  bool goes_on = true;
  TextDecoder decoder;
  json::LineSplitter lines(
      rules, reporter, [&](const json::Value& document) { goes_on = goes_on && visit(document); });
  std::string buffer;
  for (uint64_t at = 0; at < bytes.size() && goes_on; at += kPieceSize) {
    const size_t size = std::min<uint64_t>(kPieceSize, bytes.size() - at);
    lines.feed(decoder.decode(bytes.view(at, size, buffer), at + size == bytes.size()));
  }
  if (goes_on) lines.finish();
  return goes_on;
}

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
  auto& bytes = arena.own<Spool>(setup.transport.file, 0);
  source([&](std::string_view piece) { bytes.append(piece); });
  const json::ParseRules rules{setup.options.max_depth};
  return json::Value::waiting(
      make_series<json::Value>(arena, [&bytes, rules, &reporter = setup.reporter](auto visit) {
        return all_lines_of(bytes, rules, reporter, visit);
      }));
}

}  // namespace rjl::syntax
