#include "core/syntax/jsonld.h"

#include "core/base/text_decoder.h"
#include "core/json/writer.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/syntax/lines.h"

namespace rjl::syntax {
namespace {

class DocumentReader : public rdf::Reader {
 public:
  explicit DocumentReader(const ReaderSetup& setup)
      : emitter_(setup),
        splitter_({setup.environment.options.max_depth}, setup.environment.reporter,
                  [this](const json::Value& item) { emitter_.emit_item(item); }) {}

  void feed(std::string_view bytes) override { splitter_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    splitter_.feed(decoder_.decode({}, true));
    splitter_.finish();
    if (splitter_.has_root_object()) emitter_.emit_root_object(splitter_);
  }

 private:
  TextDecoder decoder_;
  jsonld::RecordEmitter emitter_;
  json::RecordSplitter splitter_;
};

}  // namespace

bool looks_like_jsonld(const Sample& sample) {
  if (!sample.is_json() || looks_like_lines(sample)) return false;
  // RDF/JSON is never an array.
  return signs_in_json(sample.text).of_jsonld ||
         (sample.text.starts_with('[') && sample.name.ends_with(".json"));
}

std::unique_ptr<rdf::Reader> make_jsonld_reader(const ReaderSetup& setup) {
  return std::make_unique<DocumentReader>(setup);
}

json::Value read_jsonld_document(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  const std::string_view text = arena.own<std::string>(decode_text(read_all(source)));
  return json::Value::array(
      {&arena.make<json::Value>(
           json::Parser({setup.options.max_depth}, setup.reporter).parse_document(text, arena)),
       1});
}

void write_json(const json::Value& document, Output& output) {
  json::Writer(output).write(document);
  output.put('\n');
}

}  // namespace rjl::syntax
