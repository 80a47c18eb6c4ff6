#include "core/syntax/html.h"

#include "core/html/page.h"
#include "core/jsonld/to_rdf/record_emitter.h"

namespace rjl::syntax {
namespace {

class PageReader : public rdf::Reader {
 public:
  explicit PageReader(ReaderSetup setup) : setup_(std::move(setup)) {}

  void feed(std::string_view bytes) override { bytes_ += bytes; }

  void finish() override {
    const Options& options = setup_.environment.options;
    Arena arena;
    const json::Value documents =
        read_page_documents([this](const ByteSink& sink) { sink(bytes_); },
                            {options,
                             setup_.environment.reporter,
                             setup_.origin,
                             setup_.transport,
                             {},
                             options.extract_all_scripts.value_or(true)},
                            arena);
    jsonld::RecordEmitter(setup_).emit_document(documents.items()[0]);
  }

 private:
  ReaderSetup setup_;
  std::string bytes_;
};

}  // namespace

bool looks_like_page(const Sample& sample) {
  return sample.text.starts_with('<') && contains(lower_case(sample.text), "application/ld+json");
}

std::unique_ptr<rdf::Reader> make_page_reader(const ReaderSetup& setup) {
  return std::make_unique<PageReader>(setup);
}

json::Value read_page_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  const html::Page page(read_all(source), setup.transport.charset, setup.options.max_depth);
  const auto& document = arena.make<json::Value>(
      page.read_scripts({setup.origin.url, setup.profile, setup.wants_all}, setup.reporter, arena));
  page.rebase(setup.origin);
  return json::Value::array({&document, 1});
}

}  // namespace rjl::syntax
