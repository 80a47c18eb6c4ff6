#pragma once

#include <optional>

#include "core/base/line_buffer.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/json/parser.h"

namespace rjl::json {

/// Parses the lines of a file that has one document to a line.
class LineParser {
 public:
  LineParser(size_t max_depth, Reporter& reporter)
      : parser_({.max_depth = max_depth, .several_documents_advice = "give each a line of its own"},
                reporter),
        reporter_(reporter) {}

  /// Absent for a blank line.
  std::optional<Value> parse(std::string_view line, Position start, Arena& arena) {
    // Files that were joined with cat keep their marks.
    if (line.starts_with(utf8::kByteOrderMark)) line.remove_prefix(utf8::kByteOrderMark.size());
    const std::string_view content = trim(line);
    if (content.empty()) return std::nullopt;
    is_empty_ = false;
    if (content == "{" || content == "[") {
      throw Error(ErrorCode::loading_document_failed,
                  "this document goes on beyond its line; read it as jsonld", start);
    }
    return parser_.parse_document(line, arena, start);
  }

  void finish() {
    if (is_empty_) reporter_.warn(Loss::empty_input, "{}", kStartOfText);
  }

 private:
  Parser parser_;
  Reporter& reporter_;
  bool is_empty_ = true;
};

}  // namespace rjl::json
