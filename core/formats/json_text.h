#pragma once

#include "core/base/text_decoder.h"
#include "core/formats/sample.h"
#include "core/formats/setup.h"
#include "core/json/line_splitter.h"
#include "core/json/record_splitter.h"

// What the syntaxes that are JSON text have in common: JSON-LD and aREF.
namespace rjl::formats {

/// Decodes the bytes of one JSON document and feeds them to a RecordSplitter. See that class for
/// the arguments.
class JsonInput {
 public:
  JsonInput(const json::ParseRules& rules, Reporter& reporter, const Transport& transport,
            json::RecordSplitter::ItemHandler on_item = {})
      : file_(transport.file), splitter_(rules, reporter, std::move(on_item)) {}

  void allow_several_documents() { splitter_.allow_several_documents(); }

  void feed(std::string_view bytes) {
    // The splitter may read from the file again only if decoding leaves the bytes as they are.
    if (auto file = std::exchange(file_, nullptr); file && !marks_its_encoding(bytes))
      splitter_.set_original(std::move(file));
    splitter_.feed(decoder_.decode(bytes, false));
  }

  std::optional<json::Value> finish() {
    splitter_.feed(decoder_.decode({}, true));
    return splitter_.finish();
  }

  const json::StoredText* stored() const { return splitter_.stored(); }

 private:
  std::shared_ptr<const File> file_;
  TextDecoder decoder_;
  json::RecordSplitter splitter_;
};

/// Makes the function that emits the statements of each document.
using MakeLineHandler = json::LineSplitter::DocumentHandler (*)(const jsonld::StatementSetup&);

/// A reader for any syntax that has one JSON document to a line. It takes care of bad lines and of
/// separateLines.
std::unique_ptr<rdf::Reader> make_json_lines_reader(const ReaderSetup& setup,
                                                    const json::ParseRules& rules,
                                                    MakeLineHandler make_handler);
/// Whether the name or the first lines show JSON with one document to a line.
bool is_json_in_lines(const Sample& sample);

/// What is written for no records, since an empty file would look like a failed export.
inline constexpr std::string_view kEmptyLine = "{}\n";

void write_json(const json::Value& document, Output& output, size_t indent = 2);
/// Writes each item of an array on a line of its own.
void write_records(const json::Value& records, Output& output, size_t indent = 0);

}  // namespace rjl::formats
