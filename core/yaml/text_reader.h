#pragma once

#include <functional>
#include <string>
#include <unordered_set>

#include "core/base/reporter.h"
#include "core/json/value.h"
#include "core/options/options.h"

namespace rjl::yaml {

/// The maps that may be reached more than once, by the address of their members.
using SharedMaps = std::unordered_set<const json::Member*>;

/// Reads a YAML stream that arrives in pieces, and holds one document at a time. A document is made
/// of maps, lists, nulls and strings: a scalar stays the text that was typed. An alias shares the
/// parts of its anchor, so a document may be circular. Empty documents are skipped.
class TextReader {
 public:
  /// The arguments are valid during the call only.
  using DocumentHandler = std::function<void(const json::Value&, const SharedMaps&)>;

  TextReader(const Options& options, Reporter& reporter, DocumentHandler on_document)
      : options_(options), reporter_(reporter), on_document_(std::move(on_document)) {}

  /// `text` is UTF-8.
  void feed(std::string_view text);
  /// Throws if there was no document.
  void finish();

 private:
  /// The start of a line in `text_`.
  struct LineStart {
    size_t offset = 0;
    uint32_t number = 1;
  };

  void look_at_line(std::string_view line);
  Position read_up_to(size_t end);

  const Options& options_;
  Reporter& reporter_;
  DocumentHandler on_document_;
  std::string text_;
  /// Where the text that has not been parsed starts.
  LineStart document_;
  /// The first line that has not been looked at, and how far its end has been searched for.
  LineStart line_;
  size_t searched_ = 0;
  /// The first of the directives that stand directly before `line_`, if there are any.
  std::optional<LineStart> directives_;
  Arena arena_;
  bool has_had_document_ = false;
};

}  // namespace rjl::yaml
