#include "core/syntax/reading.h"

#include "core/io/gzip.h"
#include "core/syntax/table.h"

namespace rjl::syntax {
namespace {

class UnpackingReader : public rdf::Reader {
 public:
  UnpackingReader(const Syntax& syntax, ReaderSetup setup)
      : syntax_(syntax), setup_(std::move(setup)) {}

  void feed(std::string_view bytes) override { unpacker_.feed(bytes); }

  void finish() override {
    unpacker_.finish();
    inner().finish();
  }

 private:
  rdf::Reader& inner() {
    if (!inner_) {
      if (unpacker_.is_unpacking()) setup_.transport.file = nullptr;
      inner_ = syntax_.make_reader(setup_);
    }
    return *inner_;
  }

  const Syntax& syntax_;
  ReaderSetup setup_;
  std::unique_ptr<rdf::Reader> inner_;
  Unpacker unpacker_{[this](std::string_view piece) { inner().feed(piece); }};
};

}  // namespace

std::string read_all(ByteSource source) {
  std::string bytes;
  source([&](std::string_view piece) { bytes += piece; });
  return bytes;
}

rdf::BlankLabels labels_for(const Options& options, std::string_view stem) {
  if (options.keeps_labels_verbatim)
    return rdf::BlankLabels::verbatim(options.blank_prefix.empty() ? "anon" : options.blank_prefix);
  return options.blank_prefix.empty() ? rdf::BlankLabels::private_to(stem)
                                      : rdf::BlankLabels::keeping_written(options.blank_prefix);
}

std::unique_ptr<rdf::Reader> open_reader(const Syntax& syntax, const ReaderSetup& setup) {
  return std::make_unique<UnpackingReader>(syntax, setup);
}

}  // namespace rjl::syntax
