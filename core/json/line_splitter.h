#pragma once

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/json/record_splitter.h"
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

/// Reads text that has one document to a line and arrives in pieces. A large line goes through a
/// RepairingSplitter, so that it is not held in memory.
class LineSplitter {
 public:
  /// The document is valid during the call only.
  using DocumentHandler = std::function<void(const Value&)>;
  /// Is called once for each line: with the error from parsing it or from the DocumentHandler, or
  /// else with null. Reading goes on with the next line, unless this handler throws.
  using LineEndHandler = std::function<void(const Error*)>;

  /// Without `on_line_end`, a bad line is skipped with a warning if syntax errors are repaired, and
  /// otherwise its error is thrown.
  LineSplitter(const ParseRules& rules, Reporter& reporter, DocumentHandler on_document,
               LineEndHandler on_line_end = {}, uint32_t first_line = 1);

  uint32_t line() const { return line_; }

  void feed(std::string_view text);
  void finish(bool may_be_empty = false);

 private:
  void read_part(std::string_view part, bool ends_line);
  void try_part(std::string_view part, bool ends_line);

  ParseRules rules_;
  Reporter& reporter_;
  DocumentHandler on_document_;
  LineEndHandler on_line_end_;
  LineParser parser_;
  Arena arena_;
  uint32_t line_;
  /// How many bytes of the line are no white space, as far as that matters.
  size_t content_size_ = 0;
  std::string partial_line_;
  std::optional<RepairingSplitter> large_line_;
  bool has_had_large_line_ = false;
  bool is_line_bad_ = false;
};

}  // namespace rjl::json
