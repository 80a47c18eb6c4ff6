#include "core/formats/aref/aref.h"

#include "core/base/text_decoder.h"
#include "core/formats/aref/decoder.h"
#include "core/formats/aref/encoder.h"
#include "core/formats/aref/grammar.h"
#include "core/formats/json_input.h"
#include "core/formats/jsonld/jsonld.h"
#include "core/formats/jsonld/lines.h"
#include "core/yaml/events.h"
#include "core/yaml/text_reader.h"
#include "core/yaml/writer.h"

namespace rjl::formats {
namespace {

json::ParseRules aref_rules(const Options& options) {
  return {.max_depth = options.max_depth, .large_size = options.large_size, .relaxed = true};
}

Error empty_list_error(Position position) {
  return {ErrorCode::invalid_aref,
          "an aREF list must hold at least one map; an empty graph is written {}", position};
}

/// Visits a document that is one record, or the records in a document that is a list.
void for_each_record(const json::Value& document, FunctionRef<void(const json::Value&)> visit) {
  bool is_empty = true;
  document.for_each_item([&](const json::Value& record) {
    is_empty = false;
    visit(record);
  });
  if (is_empty) throw empty_list_error(document.position());
}

/// A Decoder that honours separateLines.
class RecordDecoder {
 public:
  explicit RecordDecoder(const ReaderSetup& setup)
      : separator_(setup.sink),
        decoder_({setup.environment, setup.origin, setup.labels,
                  setup.environment.options.separate_lines ? separator_ : setup.sink}) {}

  void decode(const json::Value& record, const yaml::SharedMaps& shared = {}) {
    separator_.begin_record(++count_);
    decoder_.decode(record, shared);
  }
  uint64_t count() const { return count_; }

 private:
  RecordSeparator separator_;
  aref::Decoder decoder_;
  uint64_t count_ = 0;
};

/// A record is decoded only once it has ended, since `_ns` and `_id` may come last.
class ArefJsonReader : public rdf::Reader {
 public:
  explicit ArefJsonReader(const ReaderSetup& setup)
      : records_(setup),
        input_(aref_rules(setup.environment.options), setup.environment.reporter, setup.transport,
               [this](const json::Value& record) { records_.decode(record); }) {
    input_.allow_several_documents();
  }

  void feed(std::string_view bytes) override { input_.feed(bytes); }

  void finish() override {
    input_.finish();
    if (records_.count() == 0) throw empty_list_error(kStartOfText);
  }

 private:
  RecordDecoder records_;
  JsonInput input_;
};

json::LineSplitter::DocumentHandler make_aref_handler(const jsonld::StatementSetup& setup) {
  return [decoder = std::make_shared<aref::Decoder>(setup)](const json::Value& document) {
    for_each_record(document, [&](const json::Value& record) { decoder->decode(record); });
  };
}

/// Holds one document at a time, since an alias may refer to any part of its document.
class ArefYamlReader : public rdf::Reader {
 public:
  explicit ArefYamlReader(const ReaderSetup& setup)
      : records_(setup),
        stream_(setup.environment.options, setup.environment.reporter,
                [this](const json::Value& document, const yaml::SharedMaps& shared) {
                  decode(document, shared);
                }) {}

  void feed(std::string_view bytes) override { stream_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    stream_.feed(decoder_.decode({}, true));
    stream_.finish();
  }

 private:
  void decode(const json::Value& document, const yaml::SharedMaps& shared) {
    if (document.is_array() && !shared.empty()) {
      throw Error(ErrorCode::invalid_aref,
                  "the maps in a list of aREF records cannot have anchors; start each record with "
                  "--- instead",
                  document.position());
    }
    for_each_record(document, [&](const json::Value& record) { records_.decode(record, shared); });
  }

  RecordDecoder records_;
  TextDecoder decoder_;
  yaml::TextReader stream_;
};

class ArefWriter : public rdf::Writer {
 public:
  ArefWriter(const WriterSetup& setup, aref::Layout layout, WriteDocument write_document)
      : encoder_(setup.environment.options, setup.environment.reporter),
        output_(setup.output),
        layout_(layout),
        write_document_(write_document),
        indent_(setup.environment.options.indent) {}

  void add(const rdf::Quad& quad) override { encoder_.add(quad); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    encoder_.declare_prefix(prefix, iri);
  }

  void finish() override {
    write_document_(encoder_.encode(layout_), output_, indent_);
    output_.flush();
  }

 private:
  aref::Encoder encoder_;
  Output& output_;
  aref::Layout layout_;
  WriteDocument write_document_;
  size_t indent_;
};

bool is_aref_key(std::string_view key) {
  const auto name = aref::as_prefixed_name(key);
  return key == "_id" || key == "_ns" || key == "a" || (name && name->separator == '_') ||
         aref::is_iri_like(key);
}

}  // namespace

bool looks_like_aref_in_json(const Sample& sample) {
  if (sample.name.ends_with(".aref")) return sample.is_json() || sample.text.empty();
  return sample.speaks_for_aref() && !is_json_in_lines(sample);
}

bool looks_like_aref_in_lines(const Sample& sample) {
  return is_json_in_lines(sample) && sample.speaks_for_aref();
}

bool looks_like_aref_in_yaml(const Sample& sample) {
  if (sample.is_json()) return false;
  const bool is_surely_yaml = sample.text.starts_with("---") || sample.text.starts_with("%YAML");
  const auto is_sign = [](std::string_view key) { return is_aref_key(key); };
  if (is_surely_yaml && yaml::has_key(sample.text, is_sign)) return true;
  return std::ranges::any_of(split(sample.text, '\n'), [](std::string_view line) {
    return line.starts_with("_ns:") || line.starts_with("_id:");
  });
}

std::unique_ptr<rdf::Reader> make_aref_json_reader(const ReaderSetup& setup) {
  return std::make_unique<ArefJsonReader>(setup);
}

std::unique_ptr<rdf::Reader> make_aref_lines_reader(const ReaderSetup& setup) {
  return make_json_lines_reader(setup, aref_rules(setup.environment.options), make_aref_handler);
}

std::unique_ptr<rdf::Reader> make_aref_yaml_reader(const ReaderSetup& setup) {
  return std::make_unique<ArefYamlReader>(setup);
}

std::unique_ptr<rdf::Writer> make_aref_json_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, aref::Layout::document, write_json);
}

std::unique_ptr<rdf::Writer> make_aref_lines_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, aref::Layout::records, write_records);
}

std::unique_ptr<rdf::Writer> make_aref_yaml_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, aref::Layout::document, yaml::write);
}

}  // namespace rjl::formats
