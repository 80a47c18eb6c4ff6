#pragma once

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/io/line_buffer.h"
#include "core/json/repairer.h"

namespace rjl::json {

/// Parses the lines of a file that has one document to a line.
class LineParser {
 public:
  LineParser(const ParseRules& rules, Reporter& reporter)
      : rules_(rules), parser_(rules, reporter), reporter_(reporter) {}

  /// Returns the documents of a line: none if it is blank, and several only under
  /// SyntaxErrors::repaired.
  std::span<const Value> parse(std::string_view line, Position start, Arena& arena) {
    // Files that were joined with cat keep their byte-order marks.
    if (line.starts_with(utf8::kByteOrderMark)) line.remove_prefix(utf8::kByteOrderMark.size());
    const std::string_view content = trim(line);
    if (content.empty()) return {};
    is_empty_ = false;
    if (content == "{" || content == "[") {
      throw Error(ErrorCode::loading_document_failed,
                  concat("this document goes on beyond its line; read it as ",
                         rules_.relaxed ? "aref" : "jsonld"),
                  start);
    }
    if (rules_.syntax_errors == SyntaxErrors::repaired)
      return parse_repaired(line, start, rules_, reporter_, arena).items();
    return {&arena.make<Value>(parser_.parse_document(line, arena, start)), 1};
  }

  void finish() {
    if (is_empty_) reporter_.warn(Loss::empty_input, "{}", kStartOfText);
  }

 private:
  ParseRules rules_;
  Parser parser_;
  Reporter& reporter_;
  bool is_empty_ = true;
};

}  // namespace rjl::json
