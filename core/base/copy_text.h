#pragma once

#include <cstring>
#include <string_view>

namespace rjl {

/// Copies `size` bytes, at most twice `kWidth`, as two blocks that may overlap.
template <size_t kWidth>
[[gnu::always_inline]] inline void copy_both_ends(char* out, const char* in, size_t size) {
  std::memcpy(out, in, kWidth);
  std::memcpy(out + size - kWidth, in + size - kWidth, kWidth);
}

/// Returns the end of the copy. Most texts are short, and for those two moves cost less than a call
/// of memcpy. With memcpy alone, to-rdf and compact of 200,000 triples take 2% longer.
[[gnu::always_inline]] inline char* copy_text(char* out, std::string_view text) {
  const char* const in = text.data();
  const size_t size = text.size();
  if (size > 32) {
    std::memcpy(out, in, size);
  } else if (size >= 16) {
    copy_both_ends<16>(out, in, size);
  } else if (size >= 8) {
    copy_both_ends<8>(out, in, size);
  } else if (size >= 4) {
    copy_both_ends<4>(out, in, size);
  } else if (size > 0) {
    copy_both_ends<1>(out, in, size);
    out[size / 2] = in[size / 2];
  }
  return out + size;
}

}  // namespace rjl
