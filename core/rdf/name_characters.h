#pragma once

#include <string_view>

#include "core/base/text.h"
#include "core/base/utf8.h"

// The characters of blank node labels, which Turtle's prefixed names and XML's names share.
// https://www.w3.org/TR/n-quads/#grammar-production-PN_CHARS_BASE
namespace rjl::rdf {

/// PN_CHARS_BASE
constexpr bool is_name_letter(char32_t c) {
  if (c < 0x80) return is_letter(static_cast<char>(c));
  return (c >= 0xc0 && c <= 0x2ff && c != 0xd7 && c != 0xf7) ||
         (c >= 0x370 && c <= 0x1fff && c != 0x37e) || c == 0x200c || c == 0x200d ||
         (c >= 0x2070 && c <= 0x218f) || (c >= 0x2c00 && c <= 0x2fef) ||
         (c >= 0x3001 && c <= 0xd7ff) || (c >= 0xf900 && c <= 0xfdcf) ||
         (c >= 0xfdf0 && c <= 0xfffd) || (c >= 0x10000 && c <= 0xeffff);
}

/// What a label or a local name may start with.
constexpr bool is_name_start(char32_t c) {
  return is_name_letter(c) || c == '_' || (c >= '0' && c <= '9');
}

/// PN_CHARS
constexpr bool is_name_character(char32_t c) {
  return is_name_start(c) || c == '-' || c == 0xb7 || (c >= 0x300 && c <= 0x36f) || c == 0x203f ||
         c == 0x2040;
}

/// The length of the longest name at the start of `text`. A name starts with a character that
/// passes `may_start`, and may hold dots, though not at its end.
template <class MayStart>
size_t name_length(std::string_view text, MayStart may_start) {
  if (text.empty() || !may_start(utf8::decode(text).code)) return 0;
  size_t length = 0;
  for (size_t at = 0; at < text.size();) {
    if (is_alphanumeric(text[at])) {
      length = ++at;
    } else if (text[at] == '.') {
      ++at;
    } else {
      const utf8::Character next = utf8::decode(text.substr(at));
      if (!is_name_character(next.code)) break;
      length = at += next.length;
    }
  }
  return length;
}

/// Whether N-Quads and Turtle allow this text after `_:`.
inline bool is_blank_label(std::string_view text) {
  return !text.empty() && name_length(text, is_name_start) == text.size();
}

}  // namespace rjl::rdf
