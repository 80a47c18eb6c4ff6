#include "core/formats/aref/aref.h"

#include "core/base/text_decoder.h"
#include "core/formats/aref/decoder.h"
#include "core/formats/aref/encoder.h"
#include "core/formats/json_input.h"
#include "core/formats/jsonld/jsonld.h"
#include "core/yaml/text_reader.h"
#include "core/yaml/writer.h"

namespace rjl::formats {
namespace {

/// Nothing is decoded before the end, since `_ns` and `_id` may come last.
class ArefJsonReader : public rdf::Reader {
 public:
  explicit ArefJsonReader(const ReaderSetup& setup)
      : setup_(setup),
        input_({.max_depth = setup.environment.options.max_depth,
                .large_size = setup.environment.options.large_size,
                .relaxed = true,
                .several_documents_advice = "put each in a file of its own"},
               setup.environment.reporter, setup.transport) {}

  void feed(std::string_view bytes) override { input_.feed(bytes); }
  void finish() override { aref::decode(*input_.finish(), {}, setup_); }

 private:
  ReaderSetup setup_;
  JsonInput input_;
};

/// Holds the whole document, since an alias may refer to any part of it.
class ArefYamlReader : public rdf::Reader {
 public:
  explicit ArefYamlReader(ReaderSetup setup) : setup_(std::move(setup)) {}

  void feed(std::string_view bytes) override { text_ += decoder_.decode(bytes, false); }

  void finish() override {
    text_ += decoder_.decode({}, true);
    const jsonld::Environment& environment = setup_.environment;
    Arena arena;
    yaml::SharedMaps shared;
    const json::Value document =
        yaml::read_as_text(text_, environment.options, environment.reporter, arena, shared);
    aref::decode(document, shared, setup_);
  }

 private:
  ReaderSetup setup_;
  TextDecoder decoder_;
  std::string text_;
};

class ArefWriter : public rdf::Writer {
 public:
  ArefWriter(const WriterSetup& setup, WriteDocument write_document)
      : encoder_(setup.environment.options, setup.environment.reporter),
        output_(setup.output),
        write_document_(write_document),
        indent_(setup.environment.options.indent) {}

  void add(const rdf::Quad& quad) override { encoder_.add(quad); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    encoder_.declare_prefix(prefix, iri);
  }

  void finish() override {
    write_document_(encoder_.encode(), output_, indent_);
    output_.flush();
  }

 private:
  aref::Encoder encoder_;
  Output& output_;
  WriteDocument write_document_;
  size_t indent_;
};

}  // namespace

bool looks_like_aref_in_json(const Sample& sample) {
  if (sample.name.ends_with(".aref")) return sample.is_json() || sample.text.empty();
  return sample.text.starts_with('{') && signs_in_json(sample.text).of_aref;
}

bool looks_like_aref_in_yaml(const Sample& sample) {
  const auto is_aref_line = [&](std::string_view line) {
    const bool is_type = sample.text.starts_with("---") && trim(line).starts_with("a: ");
    return line.starts_with("_ns:") || line.starts_with("_id:") || is_type;
  };
  return !sample.is_json() && std::ranges::any_of(split(sample.text, '\n'), is_aref_line);
}

std::unique_ptr<rdf::Reader> make_aref_json_reader(const ReaderSetup& setup) {
  return std::make_unique<ArefJsonReader>(setup);
}

void read_aref_value(const json::Value& document, const ReaderSetup& setup) {
  aref::decode(document, {}, setup);
}

std::unique_ptr<rdf::Reader> make_aref_yaml_reader(const ReaderSetup& setup) {
  return std::make_unique<ArefYamlReader>(setup);
}

std::unique_ptr<rdf::Writer> make_aref_json_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, write_json);
}

std::unique_ptr<rdf::Writer> make_aref_yaml_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, yaml::write);
}

}  // namespace rjl::formats
