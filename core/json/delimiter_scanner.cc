#include "core/json/delimiter_scanner.h"

#include "core/base/byte_block.h"

namespace rjl::json {
namespace {

constexpr size_t kStride = 64;
constexpr signed char kSquareToCurly = '{' - '[';
constexpr size_t kNone = std::string_view::npos;

/// One bit for each of 64 bytes.
template <class Test>
inline uint64_t stride_bits(const char* bytes, Test test) {
  uint64_t bits = 0;
#pragma GCC unroll 4
  for (size_t at = 0; at < kStride; at += kByteBlockSize) {
    bits |= uint64_t{bits_of(test(load_block(bytes + at)))} << at;
  }
  return bits;
}

/// Sets the bits that have an odd number of set bits at or below them.
inline uint64_t running_parity(uint64_t bits) {
#pragma GCC unroll 6
  for (size_t shift = 1; shift < kStride; shift *= 2) bits ^= bits << shift;
  return bits;
}

}  // namespace

inline uint64_t DelimiterScanner::escaped_bytes(uint64_t backslashes, size_t size) {
  uint64_t escaped = after_backslash_;
  after_backslash_ = false;
  while ((backslashes &= ~escaped)) {
    const uint64_t first = backslashes & -backslashes;
    after_backslash_ = first >> (size - 1);
    escaped |= first << 1;
    backslashes ^= first;
  }
  return escaped;
}

[[gnu::always_inline]] inline size_t DelimiterScanner::find_in_stride(const char* bytes,
                                                                      size_t size) {
  const uint64_t escaped =
      escaped_bytes(stride_bits(bytes, [](auto c) { return c == '\\'; }), size);
  const uint64_t quotes = stride_bits(bytes, [](auto c) { return c == '"'; }) & ~escaped;
  const uint64_t outside = in_string_ ? running_parity(quotes) : ~running_parity(quotes);
  in_string_ = !(outside >> (kStride - 1));
  const uint64_t openers =
      outside & stride_bits(bytes, [](auto c) { return (c | kSquareToCurly) == '{'; });
  const uint64_t closers =
      outside & stride_bits(bytes, [](auto c) { return (c | kSquareToCurly) == '}'; });

  for (uint64_t ahead = outside;;) {
    uint64_t stops = openers | closers;
    if (depth_ == 0) stops |= stride_bits(bytes, [](auto c) { return (c == ',') | (c == ':'); });
    stops &= ahead;
    if (!stops) return kNone;
    const uint64_t first = stops & -stops;
    const bool opens = first & openers;
    if (!opens && depth_ == 0) return std::countr_zero(first);
    depth_ += opens ? 1 : -1;
    ahead &= -first << 1;
  }
}

size_t DelimiterScanner::find(std::string_view text) {
  for (size_t at = 0; at < text.size(); at += kStride) {
    const size_t size = std::min(kStride, text.size() - at);
    const char* bytes = text.data() + at;
    char padded[kStride];
    if (size < kStride) {
      std::memset(padded, ' ', kStride);
      bytes = static_cast<const char*>(std::memcpy(padded, bytes, size));
    }
    if (const size_t found = find_in_stride(bytes, size); found != kNone) {
      *this = {};
      return at + found;
    }
  }
  return kNone;
}

}  // namespace rjl::json
