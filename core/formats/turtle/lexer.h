#pragma once

#include <string_view>

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/formats/nquads/scanner.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {

enum class TokenKind : uint8_t {
  /// The text has no further token, or only the start of one.
  none,
  /// Between angle brackets.
  iri,
  prefixed_name,
  blank_label,
  string,
  number,
  /// A keyword such as `a` or `true`, or any other name without a colon.
  word,
  /// `@` and a word: a directive or a language tag.
  tag,
  /// `^^`, or any other single byte.
  mark,
};

struct Token {
  TokenKind kind = TokenKind::none;
  /// Without delimiters and escapes. For a prefixed name, this is the local name.
  std::string_view text = {};
  /// The prefix of a prefixed name, or the datatype of a number.
  std::string_view qualifier = {};
  /// Whether an IRI is relative or malformed.
  bool is_invalid = false;
  const char* place = nullptr;

  bool is(char mark) const { return kind == TokenKind::mark && text[0] == mark; }
  bool is_word(std::string_view word) const { return kind == TokenKind::word && text == word; }
};

/// Skips white space and comments. Returns false if no token follows.
/// Files that were joined may have a byte-order mark anywhere.
[[gnu::always_inline]] inline bool skip_to_token(rdf::TermScanner& scanner) {
  while (!scanner.is_at_end()) {
    if (is_space(scanner.peek())) {
      scanner.take(1);
    } else if (scanner.peek() == '#') {
      const char* const comment = scanner.place();
      scanner.skip_to_line_end();
      if (!scanner.is_at_end()) continue;
      scanner.move_to(comment);
      return false;
    } else if (scanner.peek() == utf8::kByteOrderMark[0] &&
               scanner.rest().starts_with(utf8::kByteOrderMark)) {
      scanner.take(utf8::kByteOrderMark.size());
    } else {
      return true;
    }
  }
  return false;
}

/// Skips white space and comments, and reads the next token. Where there is none, the scanner stays
/// at the start of whatever is cut off.
Token next_token(rdf::TermScanner& scanner);

struct Number {
  /// 0 if there is no number.
  size_t length = 0;
  std::string_view datatype;
};

/// The longest INTEGER, DECIMAL or DOUBLE at the start of `text`.
inline Number number_at(std::string_view text) {
  const auto has = [&](size_t at, char one, char other) {
    return at < text.size() && (text[at] == one || text[at] == other);
  };
  const auto after_digits = [&](size_t at) {
    while (at < text.size() && is_digit(text[at])) ++at;
    return at;
  };
  const size_t start = has(0, '+', '-');
  const size_t point = after_digits(start);
  const size_t end = has(point, '.', '.') ? after_digits(point + 1) : point;
  const bool has_fraction = end > point + 1;
  if (point == start && !has_fraction) return {};
  if (has(end, 'e', 'E')) {
    const size_t exponent = end + 1 + has(end + 1, '+', '-');
    if (after_digits(exponent) > exponent) return {after_digits(exponent), rdf::kXsdDouble};
  }
  return has_fraction ? Number{end, rdf::kXsdDecimal} : Number{point, rdf::kXsdInteger};
}

}  // namespace rjl::turtle
