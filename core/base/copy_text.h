#pragma once

#include <cstring>
#include <string_view>

namespace rjl {

/// Gives the end of the copy. Most texts are short, and for those two moves that may overlap cost
/// less than a call of memcpy.
[[gnu::always_inline]] inline char* copy_text(char* out, std::string_view text) {
  const char* const in = text.data();
  const size_t size = text.size();
  const auto move_both_ends = [&](size_t width) {
    std::memcpy(out, in, width);
    std::memcpy(out + size - width, in + size - width, width);
  };
  if (size > 32) {
    std::memcpy(out, in, size);
  } else if (size >= 16) {
    move_both_ends(16);
  } else if (size >= 8) {
    move_both_ends(8);
  } else if (size >= 4) {
    move_both_ends(4);
  } else if (size > 0) {
    move_both_ends(1);
    out[size / 2] = in[size / 2];
  }
  return out + size;
}

}  // namespace rjl
