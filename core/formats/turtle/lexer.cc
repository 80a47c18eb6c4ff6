// https://www.w3.org/TR/turtle/#terminals
#include "core/formats/turtle/lexer.h"

#include "core/rdf/name_characters.h"

namespace rjl::turtle {
namespace {

/// The length of the character, the percent-encoded byte or the escape at the start of `text`, or 0
/// if a local name cannot hold it.
size_t local_character_length(std::string_view text, bool is_first) {
  if (text[0] == ':') return 1;
  if (text[0] == '%') return is_hex_digit(text[1]) && is_hex_digit(text[2]) ? 3 : 0;
  if (text[0] == '\\') return contains("_~.-!$&'()*+,;=/?#@%", text[1]) ? 2 : 0;
  const utf8::Character next = utf8::decode(text);
  return (is_first ? rdf::is_name_start(next.code) : rdf::is_name_character(next.code))
             ? next.length
             : 0;
}

std::string_view read_local_name(rdf::TermScanner& scanner) {
  const std::string_view text = scanner.rest();
  size_t length = 0;
  bool has_escapes = false;
  for (size_t at = 0; text[at] != ' ';) {
    if (is_alphanumeric(text[at])) {
      length = ++at;
    } else if (text[at] == '.' && at > 0) {
      ++at;
    } else if (const size_t size = local_character_length(text.substr(at), at == 0)) {
      has_escapes |= text[at] == '\\';
      length = at += size;
    } else {
      break;
    }
  }
  if (!has_escapes) return scanner.take(length);
  std::string name(scanner.take(length));
  std::erase(name, '\\');
  return scanner.arena().copy(name);
}

void read_name_or_mark(rdf::TermScanner& scanner, Token& token) {
  const size_t length = rdf::name_length(scanner.rest(), rdf::is_name_letter);
  if (scanner.peek(length) == ':') {
    token.kind = TokenKind::prefixed_name;
    token.qualifier = scanner.take(length + 1).substr(0, length);
    token.text = read_local_name(scanner);
  } else {
    token.kind = length > 0 ? TokenKind::word : TokenKind::mark;
    token.text = scanner.take(std::max<size_t>(length, 1));
  }
}

std::string_view read_blank_label(rdf::TermScanner& scanner) {
  if (scanner.peek(1) != ':') scanner.fail("'_:' and a label");
  scanner.take(2);
  const size_t length = rdf::name_length(scanner.rest(), rdf::is_name_start);
  if (length == 0) scanner.fail("a label of letters and digits");
  return scanner.take(length);
}

}  // namespace

Token next_token(rdf::TermScanner& scanner) {
  Token token;
  if (!skip_to_token(scanner)) return token;
  token.place = scanner.place();
  const auto set = [&](TokenKind kind, OptionalText text) {
    token.kind = text ? kind : TokenKind::none;
    token.text = *text;
  };
  const char c = scanner.peek();
  if (c == '<') {
    set(TokenKind::iri, scanner.read_iri(token.is_invalid));
  } else if (c == ';' || c == ',') {
    set(TokenKind::mark, scanner.take(1));
  } else if (c == '"' || c == '\'') {
    const bool is_long = scanner.peek(1) == c && scanner.peek(2) == c;
    set(TokenKind::string, is_long ? scanner.read_long_string() : scanner.read_string());
  } else if (c == '_') {
    set(TokenKind::blank_label, read_blank_label(scanner));
  } else if (c == '@') {
    set(TokenKind::tag, scanner.read_tag());
  } else if (c == '^') {
    if (scanner.peek(1) != '^') scanner.fail("'^^'");
    set(TokenKind::mark, scanner.take(2));
  } else if (const Number number = number_at(scanner.rest()); number.length > 0) {
    set(TokenKind::number, scanner.take(number.length));
    token.qualifier = number.datatype;
  } else {
    read_name_or_mark(scanner, token);
  }
  return token;
}

}  // namespace rjl::turtle
