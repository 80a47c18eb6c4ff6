#include "core/formats/jsonld/jsonld.h"
#include "core/json/record_splitter.h"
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

json::LineSplitter::DocumentHandler make_jsonld_handler(const jsonld::StatementSetup& setup) {
  return [emitter = std::make_shared<jsonld::RecordEmitter>(setup)](const json::Value& document) {
    emitter->emit_document(document);
  };
}

template <class Splitter>
bool all_documents_of(const Spool& bytes, const json::ParseRules& rules, Reporter& reporter,
                      Series<json::Value>::Visitor visit) {
  constexpr size_t kPieceSize = size_t{64} * 1024;
  bool goes_on = true;
  TextDecoder decoder;
  Splitter splitter(rules, reporter,
                    [&](const json::Value& document) { goes_on = goes_on && visit(document); });
  std::string buffer;
  for (uint64_t at = 0; at < bytes.size() && goes_on; at += kPieceSize) {
    const size_t size = std::min<uint64_t>(kPieceSize, bytes.size() - at);
    splitter.feed(decoder.decode(bytes.view(at, size, buffer), at + size == bytes.size()));
  }
  if (goes_on) splitter.finish();
  return goes_on;
}

/// A lazy array of the documents that a `Splitter` finds in the input. The input is spooled, and
/// parsed again on every visit.
template <class Splitter>
json::Value lazy_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  auto& bytes = arena.own<Spool>(setup.options.large_size, setup.transport.file, 0);
  source([&](std::string_view piece) { bytes.append(piece); });
  const json::ParseRules rules = json::rules_for_input(setup.options);
  return json::Value::lazy(
      make_series<json::Value>(arena, [&bytes, rules, &reporter = setup.reporter](auto visit) {
        return all_documents_of<Splitter>(bytes, rules, reporter, visit);
      }));
}

}  // namespace

bool looks_like_jsonld(const Sample& sample) {
  if (!sample.is_json() || looks_like_lines(sample)) return false;
  // RDF/JSON is never an array.
  return sample.suggests_jsonld() || (sample.text.starts_with('[') &&
                                      sample.name.ends_with(".json") && !sample.speaks_for_aref());
}

std::unique_ptr<rdf::Reader> make_jsonld_reader(const ReaderSetup& setup) {
  if (setup.environment.options.lenient) return std::make_unique<RepairingReader>(setup);
  return std::make_unique<DocumentReader>(setup);
}

void read_jsonld_value(const json::Value& document, const ReaderSetup& setup) {
  jsonld::RecordEmitter(setup).emit_document(document);
}

json::Value read_jsonld_document(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  if (setup.options.lenient) return lazy_documents<json::RepairingSplitter>(source, setup, arena);
  auto& input =
      arena.own<JsonInput>(json::rules_for_input(setup.options), setup.reporter, setup.transport);
  source([&](std::string_view bytes) { input.feed(bytes); });
  return json::Value::array({&arena.make<json::Value>(*input.finish()), 1});
}

bool looks_like_lines(const Sample& sample) {
  return is_json_in_lines(sample) && sample.suggests_jsonld();
}

std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup) {
  return make_json_lines_reader(setup, json::rules_for_input(setup.environment.options),
                                make_jsonld_handler);
}

json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  setup.origin.is_in_lines = true;
  return lazy_documents<json::LineSplitter>(source, setup, arena);
}

}  // namespace rjl::formats
