#include "core/syntax/jsonld_readers.h"

#include "core/html/page.h"
#include "core/json/lines.h"
#include "core/jsonld/to_rdf/record_emitter.h"

namespace rjl::jsonld {
namespace {

class DocumentReader : public rdf::Reader {
 public:
  explicit DocumentReader(const ReaderSetup& setup)
      : emitter_(setup),
        splitter_({setup.environment.options.max_depth}, setup.environment.reporter,
                  [this](const json::Value& item) { emitter_.emit_item(item); }) {}

  void feed(std::string_view bytes) override { splitter_.feed(decoder_.decode(bytes, false)); }

  void finish() override {
    splitter_.feed(decoder_.decode({}, true));
    splitter_.finish();
    if (splitter_.has_root_object()) emitter_.emit_root_object(splitter_);
  }

 private:
  TextDecoder decoder_;
  RecordEmitter emitter_;
  json::RecordSplitter splitter_;
};

class LinesReader : public rdf::Reader {
 public:
  explicit LinesReader(const ReaderSetup& setup)
      : emitter_(setup),
        parser_(setup.environment.options.max_depth, setup.environment.reporter),
        on_bad_line_(setup.on_bad_line) {}

  void feed(std::string_view bytes) override { read(bytes, false); }
  void finish() override {
    read({}, true);
    parser_.finish();
  }

 private:
  void read(std::string_view bytes, bool is_last) {
    lines_.feed(bytes, is_last, [this](std::string_view line, Position start) {
      try {
        arena_.reset();
        if (const auto document = parser_.parse(line, start, arena_))
          emitter_.emit_document(*document);
      } catch (const Error& error) {
        if (!on_bad_line_ || error.code() == ErrorCode::writing_failed) throw;
        on_bad_line_(error);
      }
    });
  }

  LineBuffer lines_;
  RecordEmitter emitter_;
  json::LineParser parser_;
  Arena arena_;
  std::function<void(const Error&)> on_bad_line_;
};

class HtmlReader : public rdf::Reader {
 public:
  explicit HtmlReader(ReaderSetup setup) : setup_(std::move(setup)) {}

  void feed(std::string_view bytes) override { bytes_ += bytes; }

  void finish() override {
    const Options& options = setup_.environment.options;
    Arena arena;
    const load::HtmlPage page(std::move(bytes_), setup_.charset, options.max_depth);
    const json::Value document =
        page.read_scripts({setup_.origin.url, {}, options.extract_all_scripts.value_or(true)},
                          setup_.environment.reporter, arena);
    page.rebase(setup_.origin);
    RecordEmitter(setup_).emit_document(document);
  }

 private:
  ReaderSetup setup_;
  std::string bytes_;
};

}  // namespace

std::unique_ptr<rdf::Reader> make_document_reader(const ReaderSetup& setup) {
  return std::make_unique<DocumentReader>(setup);
}

std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup) {
  return std::make_unique<LinesReader>(setup);
}

std::unique_ptr<rdf::Reader> make_html_reader(const ReaderSetup& setup) {
  return std::make_unique<HtmlReader>(setup);
}

rdf::BlankLabels labels_for(const Options& options, std::string_view stem) {
  return options.blank_prefix.empty() ? rdf::BlankLabels::private_to(stem)
                                      : rdf::BlankLabels::keeping_written(options.blank_prefix);
}

}  // namespace rjl::jsonld
