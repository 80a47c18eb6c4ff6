#include "core/syntax/aref.h"

#include "core/aref/decoder.h"
#include "core/aref/encoder.h"
#include "core/base/spool.h"
#include "core/base/text_decoder.h"
#include "core/json/parser.h"
#include "core/json/writer.h"
#include "core/yaml/text_reader.h"
#include "core/yaml/writer.h"

namespace rjl::syntax {
namespace {

enum class Encoding { json, yaml };

/// Holds the whole document, since `_ns` and `_id` may come last.
class ArefReader : public rdf::Reader {
 public:
  ArefReader(ReaderSetup setup, Encoding encoding)
      : setup_(std::move(setup)), encoding_(encoding) {}

  void feed(std::string_view bytes) override { spool_.append(decoder_.decode(bytes, false)); }

  void finish() override {
    spool_.append(decoder_.decode({}, true));
    const jsonld::Environment& environment = setup_.environment;
    Arena arena;
    const std::string_view text = spool_.read(0, spool_.size(), arena);
    yaml::SharedMaps shared;
    const json::ParseRules rules{.max_depth = environment.options.max_depth,
                                 .relaxed = true,
                                 .several_documents_advice = "put each in a file of its own"};
    const json::Value document =
        encoding_ == Encoding::json
            ? json::Parser(rules, environment.reporter).parse_document(text, arena)
            : yaml::read_as_text(text, environment.options, environment.reporter, arena, shared);
    aref::decode(document, shared, setup_);
  }

 private:
  ReaderSetup setup_;
  Encoding encoding_;
  TextDecoder decoder_;
  Spool spool_;
};

class ArefWriter : public rdf::Writer {
 public:
  ArefWriter(const WriterSetup& setup, Encoding encoding)
      : encoder_(setup.environment.options, setup.environment.reporter),
        output_(setup.output),
        encoding_(encoding) {}

  void add(const rdf::Quad& quad) override { encoder_.add(quad); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    encoder_.declare_prefix(prefix, iri);
  }

  void finish() override {
    if (encoding_ == Encoding::yaml) {
      yaml::write(encoder_.encode(), output_);
    } else {
      json::Writer(output_).write(encoder_.encode());
      output_.put('\n');
    }
    output_.flush();
  }

 private:
  aref::Encoder encoder_;
  Output& output_;
  Encoding encoding_;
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
  return std::make_unique<ArefReader>(setup, Encoding::json);
}

std::unique_ptr<rdf::Reader> make_aref_yaml_reader(const ReaderSetup& setup) {
  return std::make_unique<ArefReader>(setup, Encoding::yaml);
}

std::unique_ptr<rdf::Writer> make_aref_json_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, Encoding::json);
}

std::unique_ptr<rdf::Writer> make_aref_yaml_writer(const WriterSetup& setup) {
  return std::make_unique<ArefWriter>(setup, Encoding::yaml);
}

}  // namespace rjl::syntax
