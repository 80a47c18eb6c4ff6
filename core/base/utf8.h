#pragma once

#include <string>
#include <string_view>

namespace rjl::utf8 {

inline constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
inline constexpr char32_t kReplacement = 0xfffd;

struct Character {
  char32_t code = 0;
  /// The length in bytes, or 0 if the bytes are not valid UTF-8.
  unsigned length = 0;
};

constexpr bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }
constexpr bool is_scalar_value(char32_t code) {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

/// The first character of a text that is not empty.
inline Character decode(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const unsigned length = 2 + (lead >= 0xe0) + (lead >= 0xf0);
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return {};
  char32_t code = lead & (0x7fU >> length);
  for (unsigned i = 1; i < length; ++i) {
    if (!is_continuation(text[i])) return {};
    code = code << 6 | (text[i] & 0x3fU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return overlong || !is_scalar_value(code) ? Character{} : Character{code, length};
}

void append(std::string& text, char32_t code);
bool is_valid(std::string_view text);

}  // namespace rjl::utf8
