#include "core/formats/nquads/canonical.h"

#include "core/canon/canonicalizer.h"
#include "core/json/writer.h"

namespace rjl::formats {
namespace {

class CanonicalWriter : public rdf::Writer {
 public:
  using WriteResult = void (*)(canon::Canonicalizer&, Output&);

  CanonicalWriter(const WriterSetup& setup, WriteResult write_result)
      : canonicalizer_(setup.environment.options, setup.environment.reporter),
        output_(setup.output),
        write_result_(write_result) {}

  void add(const rdf::Quad& quad) override { canonicalizer_.add(quad); }

  bool wants_prefixes() const override { return false; }

  void finish() override {
    write_result_(canonicalizer_, output_);
    output_.flush();
  }

 private:
  canon::Canonicalizer canonicalizer_;
  Output& output_;
  WriteResult write_result_;
};

void write_canonical_nquads(canon::Canonicalizer& canonicalizer, Output& output) {
  canonicalizer.write_nquads(output);
}

void write_label_map(canon::Canonicalizer& canonicalizer, Output& output) {
  json::Writer writer(output);
  writer.open_object();
  canonicalizer.for_each_label([&](std::string_view given, std::string_view canonical) {
    writer.write_key(given);
    writer.write(json::Value::string(canonical));
  });
  writer.close_object();
  output.put('\n');
}

}  // namespace

std::unique_ptr<rdf::Writer> make_canonical_writer(const WriterSetup& setup) {
  return std::make_unique<CanonicalWriter>(setup, write_canonical_nquads);
}

std::unique_ptr<rdf::Writer> make_label_map_writer(const WriterSetup& setup) {
  return std::make_unique<CanonicalWriter>(setup, write_label_map);
}

}  // namespace rjl::formats
