#pragma once

#include "core/json/lines.h"
#include "core/json/mending_splitter.h"

namespace rjl::json {

/// Reads text that has one document to a line and arrives in pieces. A large line goes through a
/// MendingSplitter, so that it is not held in memory.
class LineSplitter {
 public:
  /// The document is valid during the call only.
  using DocumentHandler = std::function<void(const Value&)>;
  /// Receives an error from parsing a line or from the DocumentHandler. Reading goes on with the
  /// next line, unless this handler throws.
  using ErrorHandler = std::function<void(const Error&)>;

  LineSplitter(const ParseRules& rules, Reporter& reporter, DocumentHandler on_document,
               ErrorHandler on_error = {});

  void feed(std::string_view text);
  void finish();

 private:
  void read_part(std::string_view part, bool ends_line);
  void try_part(std::string_view part, bool ends_line);

  ParseRules rules_;
  Reporter& reporter_;
  DocumentHandler on_document_;
  ErrorHandler on_error_;
  LineParser parser_;
  Arena arena_;
  uint32_t line_ = 1;
  std::string partial_line_;
  std::optional<MendingSplitter> large_line_;
  bool has_had_large_line_ = false;
  bool is_line_bad_ = false;
};

}  // namespace rjl::json
