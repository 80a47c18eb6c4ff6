#pragma once

#include "core/formats/nquads/scanner.h"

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
  bool is_doubtful = false;
  const char* place = nullptr;

  bool is(char mark) const { return kind == TokenKind::mark && text[0] == mark; }
  bool is_word(std::string_view word) const { return kind == TokenKind::word && text == word; }
};

/// Skips white space and comments, and reads the next token. Where there is none, the scanner stays
/// at the start of whatever is cut off.
Token next_token(rdf::TermScanner& scanner);

}  // namespace rjl::turtle
