#pragma once

#include "core/json/lines.h"
#include "core/json/repairing_splitter.h"

namespace rjl::json {

/// Reads text that has one document to a line and arrives in pieces. A large line goes through a
/// RepairingSplitter, so that it is not held in memory.
class LineSplitter {
 public:
  /// The document is valid during the call only.
  using DocumentHandler = std::function<void(const Value&)>;
  /// Is called once for each line: with the error from parsing it or from the DocumentHandler, or
  /// else with null. Reading goes on with the next line, unless this handler throws.
  using LineEndHandler = std::function<void(const Error*)>;

  /// Without `on_line_end`, a bad line is skipped with a warning if slips are mended, and otherwise
  /// its error is thrown.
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
