#include "core/formats/reading.h"

#include "core/formats/table.h"
#include "core/io/source.h"
#include "core/rdf/skolemizer.h"

namespace rjl::formats {
namespace {

class PushedReader : public rdf::Reader {
 public:
  PushedReader(const Syntax& syntax, const ReaderSetup& setup)
      : syntax_(syntax),
        skolemizer_(setup.sink, rdf::new_skolem_stem(setup.environment.options.skolemize)),
        setup_{{setup.environment, setup.origin, setup.labels, skolemizer_.entrance()},
               setup.transport,
               setup.on_bad_part,
               setup.is_one_of_several},
        source_(setup.transport.file) {}

  void feed(std::string_view bytes) override { source_.push(bytes, false, to_inner_); }

  void finish() override {
    source_.push({}, true, to_inner_);
    inner().finish();
  }

 private:
  rdf::Reader& inner() {
    if (!inner_) {
      setup_.transport.file = source_.plain_file();
      inner_ = syntax_.make_reader(setup_);
    }
    return *inner_;
  }

  const Syntax& syntax_;
  rdf::Skolemizer skolemizer_;
  ReaderSetup setup_;
  Source source_;
  std::unique_ptr<rdf::Reader> inner_;
  ByteSink to_inner_ = [this](std::string_view piece) { inner().feed(piece); };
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
  return std::make_unique<PushedReader>(syntax, setup);
}

}  // namespace rjl::formats
