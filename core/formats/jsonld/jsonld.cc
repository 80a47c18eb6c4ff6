#include "core/formats/jsonld/jsonld.h"

#include "core/formats/json_input.h"
#include "core/formats/jsonld/lazy_documents.h"
#include "core/formats/jsonld/lines.h"
#include "core/json/repairing_splitter.h"
#include "core/json/writer.h"
#include "core/jsonld/to_rdf/record_emitter.h"

namespace rjl::formats {
namespace {

class DocumentReader : public rdf::Reader {
 public:
  explicit DocumentReader(const ReaderSetup& setup)
      : emitter_(setup),
        input_(json::rules_for_input(setup.environment.options), setup.environment.reporter,
               setup.transport, [this](const json::Value& item) { emitter_.emit_item(item); }) {}

  void feed(std::string_view bytes) override { input_.feed(bytes); }

  void finish() override {
    if (const auto document = input_.finish()) emitter_.emit_document(*document);
  }

 private:
  jsonld::RecordEmitter emitter_;
  JsonInput input_;
};

class RepairingReader : public rdf::Reader {
 public:
  explicit RepairingReader(const ReaderSetup& setup)
      : emitter_(setup),
        splitter_(
            json::rules_for_input(setup.environment.options), setup.environment.reporter,
            [this](const json::Value& document) { emitter_.emit_document(document); },
            [this](const json::Value& item) { emitter_.emit_item(item); }) {}

  void feed(std::string_view bytes) override { splitter_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    splitter_.feed(decoder_.decode({}, true));
    splitter_.finish();
  }

 private:
  TextDecoder decoder_;
  jsonld::RecordEmitter emitter_;
  json::RepairingSplitter splitter_;
};

}  // namespace

bool looks_like_jsonld(const Sample& sample) {
  if (!sample.is_json() || looks_like_lines(sample)) return false;
  // RDF/JSON is never an array.
  return sample.speaks_for_jsonld() ||
         (sample.text.starts_with('[') && sample.name.ends_with(".json") &&
          !sample.speaks_for_aref());
}

std::unique_ptr<rdf::Reader> make_jsonld_reader(const ReaderSetup& setup) {
  if (setup.environment.options.lenient) return std::make_unique<RepairingReader>(setup);
  return std::make_unique<DocumentReader>(setup);
}

json::Value read_jsonld_document(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  if (setup.options.lenient) return lazy_documents<json::RepairingSplitter>(source, setup, arena);
  auto& input =
      arena.own<JsonInput>(json::rules_for_input(setup.options), setup.reporter, setup.transport);
  source([&](std::string_view bytes) { input.feed(bytes); });
  return json::Value::array({&arena.make<json::Value>(*input.finish()), 1});
}

void write_json(const json::Value& document, Output& output, size_t indent) {
  json::Writer(output, indent).write(document);
  output.put('\n');
}

}  // namespace rjl::formats
