#pragma once

#include <functional>

#include "core/base/output.h"
#include "core/json/parser.h"

namespace rjl::json {

/// A filter that turns text with slips (see slips.h) into JSON, in constant memory. It warns of
/// each slip and overwrites it with spaces, so that everything else keeps its line and column. A
/// slip within a string gets a warning but stays in the text, where a Parser accepts it under
/// SyntaxErrors::repaired. Valid JSON passes unchanged.
class Repairer {
 public:
  /// Is called between two documents, with the position at which the second starts.
  using DocumentHandler = std::function<void(Position)>;

  Repairer(Reporter& reporter, ByteSink on_text, DocumentHandler on_next_document,
           Position start = kStartOfText)
      : reporter_(reporter),
        on_text_(std::move(on_text)),
        on_next_document_(std::move(on_next_document)),
        position_(start) {}
  Repairer(const Repairer&) = delete;

  void feed(std::string_view text, bool is_last);

 private:
  enum class State { between_tokens, string, comment, after_html_opener };

  void read_between_tokens();
  void read_separator();
  void read_token();
  void read_string();
  void read_comment();
  void read_after_html_opener();
  bool read_slip();
  void begin_comment(std::string_view closer, size_t opener_length);

  void warn(Loss loss, size_t length);
  void keep(size_t length) { rest_.remove_prefix(length); }
  void blank(size_t length);
  void write_kept();
  void write_gap();

  Reporter& reporter_;
  ByteSink on_text_;
  DocumentHandler on_next_document_;

  std::string buffer_;
  std::string_view rest_ = buffer_;
  /// The text from here up to `rest_` is kept as it is, and has not been written yet.
  const char* kept_ = buffer_.data();
  /// The position of `kept_`.
  Position position_;

  State state_ = State::between_tokens;
  std::string_view comment_closer_;
  Position html_opener_;
  /// There is at most one warning for each string, and one for the spaces between two tokens.
  bool has_warned_in_string_ = false;
  bool has_warned_of_spaces_ = false;
  size_t depth_ = 0;
  bool follows_value_ = false;

  /// A comma or semicolon that is held back until the next token shows whether it is a stray one.
  char separator_ = '\0';
  Position separator_position_;
  /// White space that is still to be written, as a number of line breaks and then of spaces.
  Position gap_ = {0, 0};
};

/// Mends and parses a text that is all in memory, and returns an array of its documents. They refer
/// only to `arena`, not to `text`. The array is empty if the text holds nothing but white space and
/// comments.
Value parse_repaired(std::string_view text, Position start, const ParseRules& rules,
                     Reporter& reporter, Arena& arena);

}  // namespace rjl::json
