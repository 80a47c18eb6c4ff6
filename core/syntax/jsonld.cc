#include "core/syntax/jsonld.h"

#include "core/json/writer.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/syntax/json_input.h"
#include "core/syntax/lines.h"

namespace rjl::syntax {
namespace {

class DocumentReader : public rdf::Reader {
 public:
  explicit DocumentReader(const ReaderSetup& setup)
      : emitter_(setup),
        input_({setup.environment.options.max_depth}, setup.environment.reporter, setup.transport,
               [this](const json::Value& item) { emitter_.emit_item(item); }) {}

  void feed(std::string_view bytes) override { input_.feed(bytes); }

  void finish() override {
    if (const auto document = input_.finish()) emitter_.emit_document(*document);
  }

 private:
  jsonld::RecordEmitter emitter_;
  JsonInput input_;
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
  auto& input = arena.own<JsonInput>(json::ParseRules{setup.options.max_depth}, setup.reporter,
                                     setup.transport);
  source([&](std::string_view bytes) { input.feed(bytes); });
  return json::Value::array({&arena.make<json::Value>(*input.finish()), 1});
}

void write_json(const json::Value& document, Output& output) {
  json::Writer(output).write(document);
  output.put('\n');
}

}  // namespace rjl::syntax
