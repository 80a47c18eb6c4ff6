#include "core/syntax/aref.h"

#include "core/aref/encoder.h"
#include "core/base/spool.h"
#include "core/base/text_decoder.h"
#include "core/json/parser.h"
#include "core/json/writer.h"
#include "core/yaml/reader.h"
#include "core/yaml/writer.h"

namespace rjl::aref {
namespace {

enum class Encoding { json, yaml };

/// Holds the whole document, since `_ns` and `_id` may come last.
class Reader : public rdf::Reader {
 public:
  Reader(jsonld::ReaderSetup setup, Encoding encoding)
      : setup_(std::move(setup)), encoding_(encoding) {}

  void feed(std::string_view bytes) override { spool_.append(decoder_.decode(bytes, false)); }

  void finish() override {
    spool_.append(decoder_.decode({}, true));
    const jsonld::Environment& environment = setup_.environment;
    Arena arena;
    const std::string_view text = spool_.read(0, spool_.size(), arena);
    SharedMaps shared;
    const json::ParseRules rules{.max_depth = environment.options.max_depth,
                                 .relaxed = true,
                                 .several_documents_advice = "put each in a file of its own"};
    const json::Value document =
        encoding_ == Encoding::json
            ? json::Parser(rules, environment.reporter).parse_document(text, arena)
            : read_yaml(text, environment.options, environment.reporter, arena, shared);
    decode(document, shared, setup_);
  }

 private:
  jsonld::ReaderSetup setup_;
  Encoding encoding_;
  TextDecoder decoder_;
  Spool spool_;
};

class Writer : public rdf::Writer {
 public:
  Writer(const jsonld::WriterSetup& setup, Encoding encoding)
      : encoder_(setup.environment.options, setup.environment.reporter),
        output_(setup.output),
        encoding_(encoding) {}

  void add(const rdf::Quad& quad) override { encoder_.add(quad); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    encoder_.declare_prefix(prefix, iri);
  }

  void finish() override {
    if (encoding_ == Encoding::yaml) {
      write_yaml(encoder_.encode(), output_);
    } else {
      json::Writer(output_).write(encoder_.encode());
      output_.put('\n');
    }
    output_.flush();
  }

 private:
  Encoder encoder_;
  Output& output_;
  Encoding encoding_;
};

}  // namespace

std::unique_ptr<rdf::Reader> make_json_reader(const jsonld::ReaderSetup& setup) {
  return std::make_unique<Reader>(setup, Encoding::json);
}

std::unique_ptr<rdf::Reader> make_yaml_reader(const jsonld::ReaderSetup& setup) {
  return std::make_unique<Reader>(setup, Encoding::yaml);
}

std::unique_ptr<rdf::Writer> make_json_writer(const jsonld::WriterSetup& setup) {
  return std::make_unique<Writer>(setup, Encoding::json);
}

std::unique_ptr<rdf::Writer> make_yaml_writer(const jsonld::WriterSetup& setup) {
  return std::make_unique<Writer>(setup, Encoding::yaml);
}

}  // namespace rjl::aref
