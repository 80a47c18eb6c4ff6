#pragma once

#include <string>

#include "core/base/arena.h"
#include "core/base/byte_block.h"
#include "core/base/reporter.h"
#include "core/base/text.h"
#include "core/rdf/iri.h"

namespace rjl::rdf {

/// Reads the tokens that N-Quads and Turtle share, from a text that ends with white space or `>`.
/// That last byte stops every loop over a name, so that only IRIs, strings and comments can be cut
/// off by the end of the text.
class TermScanner {
 public:
  /// `syntax` is the name for messages. `checker`, if given, gets the hints of tolerate().
  TermScanner(std::string_view syntax, bool is_strict, Reporter* checker = nullptr)
      : syntax_(syntax), is_strict_(is_strict), checker_(checker) {}

  void start(std::string_view text, Position position) {
    first_ = at_ = counted_ = text.data();
    end_ = at_ + text.size();
    position_ = position;
  }

  bool is_at_end() const { return at_ == end_; }
  char peek(size_t ahead = 0) const { return at_[ahead]; }
  std::string_view rest() const { return {at_, end_}; }
  const char* place() const { return at_; }
  void move_to(const char* place) { at_ = place; }
  std::string_view take(size_t size) { return {std::exchange(at_, at_ + size), size}; }

  /// Places must be asked for in order, since each is counted from the one before.
  Position position_of(const char* place) {
    return position_ = position_after(position_, {std::exchange(counted_, place), place});
  }
  /// Says that the current place has this position, which spares counting up to it.
  void set_position(Position position) {
    counted_ = at_;
    position_ = position;
  }

  // The next three read a token at its first byte, and give its text without escapes. That is
  // in the text or in arena(). They give nothing, and stay in place, if the token is cut off.

  /// Sets `is_invalid` unless the IRI is absolute and well formed.
  [[gnu::always_inline]] OptionalText read_iri(bool& is_invalid) {
    const char* stop = find(at_ + 1, kEndsUsualIri);
    if (stop != end_ && *stop == '#') stop = find(stop + 1, kEndsUsualIri);
    if (stop == end_ || *stop != '>') return read_unusual_iri(is_invalid);
    const std::string_view iri(std::exchange(at_, stop + 1) + 1, stop);
    if (!is_absolute(iri)) is_invalid = true;
    return iri;
  }

  [[gnu::always_inline]] OptionalText read_string() {
    const signed char quote = *at_;
    const char* const stop =
        find(at_ + 1, [quote](auto c) { return (c == quote) | (c == '\\') | (c < ' '); });
    if (stop == end_ || *stop != quote) return read_delimited({at_, 1}, Delimited::string);
    return std::string_view(std::exchange(at_, stop + 1) + 1, stop);
  }

  OptionalText read_long_string() { return read_delimited({at_, 3}, Delimited::long_string); }

  /// Reads `@` and the letters, digits and hyphens after it, which it gives.
  std::string_view read_tag();

  /// Goes to the line break that ends a comment, or else to the end of the text.
  void skip_to_line_end() {
    has_skipped_comment_ |= !is_at_end() && peek() == '#';
    at_ = find(at_, [](auto c) { return (c == '\n') | (c == '\r'); });
  }
  bool has_skipped_comment() const { return has_skipped_comment_; }

  /// For texts that are to live as long as those of the tokens.
  Arena& arena() { return arena_; }

  bool is_checking() const { return checker_ != nullptr; }
  /// Notes that the grammar forbids what is at the current place, though it is read. Each `problem`
  /// gets one hint.
  void tolerate(std::string_view problem);

  /// These throw an error for the current place. The scanner may then be moved back, as far as the
  /// last place whose position was asked for.
  [[noreturn]] void fail(std::string_view expected);
  [[noreturn]] void refuse(std::string_view problem,
                           ErrorCode code = ErrorCode::loading_document_failed);

 private:
  enum class Delimited : uint8_t { iri, string, long_string };

  /// Matches all that is not ASCII, and every character that an IRI may not hold or not repeat.
  static constexpr auto kEndsUsualIri = [](auto c) {
    return (c <= '#') | ((c | 2) == '>') | ((c | 2) == '^') | (c == '`') | (c >= '{');
  };

  template <class Test>
  [[gnu::always_inline]] const char* find(const char* from, Test test) const {
    return find_byte(first_, from, end_, test);
  }

  OptionalText read_unusual_iri(bool& is_invalid);
  OptionalText read_delimited(std::string_view closer, Delimited kind);
  void read_escape(Delimited kind);
  void check_encoding(std::string_view text);
  void refuse_rdf_1_2(std::string_view expected);
  Position current_position() const { return position_after(position_, {counted_, at_}); }

  std::string_view syntax_;
  bool is_strict_;
  bool has_skipped_comment_ = false;
  Reporter* checker_;
  const char* first_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  /// The place whose position is `position_`.
  const char* counted_ = nullptr;
  Position position_;
  std::string unescaped_;
  Arena arena_;
};

}  // namespace rjl::rdf
