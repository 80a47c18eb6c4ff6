#pragma once

#include <functional>

#include "core/base/output.h"
#include "core/json/parser.h"

namespace rjl::json {

/// A filter for text that is nearly JSON. It warns of each slip, and writes spaces in its place, so
/// that all else keeps its line and column. Slips within strings are only warned of: a Parser takes
/// them under Slips::mended. Valid JSON passes unchanged, and memory is constant.
class Mender {
 public:
  /// Hears that the text so far was a whole document, and where the next starts.
  using DocumentHandler = std::function<void(Position)>;

  Mender(Reporter& reporter, ByteSink on_text, DocumentHandler on_next_document,
         Position start = kStartOfText)
      : reporter_(reporter),
        on_text_(std::move(on_text)),
        on_next_document_(std::move(on_next_document)),
        position_(start) {}
  Mender(const Mender&) = delete;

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
  /// That of `kept_`.
  Position position_;

  State state_ = State::between_tokens;
  std::string_view comment_closer_;
  Position html_opener_;
  /// One warning does for a whole string, and for all the spaces between two tokens.
  bool has_warned_in_string_ = false;
  bool has_warned_of_spaces_ = false;
  size_t depth_ = 0;
  bool follows_value_ = false;

  /// A comma or semicolon that waits for the next token, and then the white space that follows it.
  char separator_ = '\0';
  Position separator_position_;
  Position gap_ = {0, 0};
};

/// Mends and parses a text that is held whole, and gives an array of its documents. They lie in
/// `arena` alone. There are none if the text holds nothing but white space and comments.
Value parse_mended(std::string_view text, Position start, const ParseRules& rules,
                   Reporter& reporter, Arena& arena);

}  // namespace rjl::json
