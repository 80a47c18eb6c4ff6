#pragma once

#include "core/base/text_decoder.h"
#include "core/formats/reading.h"
#include "core/json/record_splitter.h"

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

}  // namespace rjl::formats
