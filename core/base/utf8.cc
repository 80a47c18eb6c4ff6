#include "core/base/utf8.h"

#include "core/base/byte_block.h"

namespace rjl::utf8 {

void append(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  int following = 1 + (code >= 0x800) + (code >= 0x10000);
  text += static_cast<char>((0xff80U >> following) | (code >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80 | ((code >> (6 * following)) & 0x3f));
}

bool is_valid(std::string_view text) {
  const char* const end = text.data() + text.size();
  for (const char* at = text.data();;) {
    at = find_byte(text.data(), at, end, [](auto c) { return c < 0; });
    if (at == end) return true;
    const unsigned length = decode({at, end}).length;
    if (length == 0) return false;
    at += length;
  }
}

}  // namespace rjl::utf8
