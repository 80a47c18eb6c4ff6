#include "core/json/delimiter_scanner.h"

#include <algorithm>

#include "core/base/byte_block.h"

namespace rjl::json {

Position Outline::position_at(std::string_view piece, size_t end) {
  position_ = position_after(position_, piece.substr(counted_, end - counted_));
  counted_ = end;
  return position_;
}

void Outline::note_large(std::string_view piece, size_t end) {
  extents_.push_back({open_.back().begin, offset_ + end, position_at(piece, end)});
}

void Outline::note_cut(std::string_view piece, size_t end) {
  open_.back().last_cut = offset_ + end;
  cuts_.push_back({open_.back().begin, offset_ + end, position_at(piece, end)});
}

std::vector<Outline::Cut> Outline::take_cuts() {
  std::ranges::stable_sort(cuts_, {}, &Cut::array);
  return std::exchange(cuts_, {});
}

std::vector<Outline::Extent> Outline::take_extents() {
  for (const Open& open : std::exchange(open_, {}))
    extents_.push_back({open.begin, offset_, position_});
  std::ranges::sort(extents_, {}, &Extent::begin);
  return std::exchange(extents_, {});
}

namespace {

constexpr size_t kStride = 64;
constexpr signed char kSquareToCurly = '{' - '[';
constexpr size_t kNone = std::string_view::npos;

/// A mask with one bit for each of 64 bytes, which is set if the byte passes `test`.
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

uint64_t DelimiterScanner::outside_mixed_strings(const char* bytes, uint64_t escaped) {
  uint64_t outside = quote_ ? 0 : ~uint64_t{0};
  for (uint64_t quotes =
           stride_bits(bytes, [](auto c) { return (c == '"') | (c == '\''); }) & ~escaped;
       quotes; quotes &= quotes - 1) {
    const char quote = bytes[std::countr_zero(quotes)];
    if (quote_ && quote != quote_) continue;
    quote_ = quote_ ? '\0' : quote;
    outside ^= -(quotes & -quotes);
  }
  return outside;
}

[[gnu::always_inline]] inline uint64_t DelimiterScanner::outside_strings(const char* bytes,
                                                                         size_t size) {
  const uint64_t escaped =
      escaped_bytes(stride_bits(bytes, [](auto c) { return c == '\\'; }), size);
  if (is_relaxed_ && (quote_ == '\'' || stride_bits(bytes, [](auto c) { return c == '\''; })))
    return outside_mixed_strings(bytes, escaped);
  const uint64_t quotes = stride_bits(bytes, [](auto c) { return c == '"'; }) & ~escaped;
  const uint64_t outside = quote_ ? running_parity(quotes) : ~running_parity(quotes);
  quote_ = outside >> (kStride - 1) ? '\0' : '"';
  return outside;
}

size_t DelimiterScanner::scan(std::string_view text, Outline* outline) {
  const auto found_at = [this](size_t offset) {
    *this = DelimiterScanner(is_relaxed_);
    return offset;
  };
  for (size_t start = 0; start < text.size(); start += kStride) {
    const size_t size = std::min(kStride, text.size() - start);
    const char* bytes = text.data() + start;
    char padded[kStride];
    if (size < kStride) {
      std::memset(padded, ' ', kStride);
      bytes = static_cast<const char*>(std::memcpy(padded, bytes, size));
    }
    const uint64_t outside = outside_strings(bytes, size);
    const uint64_t openers = stride_bits(bytes, [](auto c) { return (c | kSquareToCurly) == '{'; });
    const uint64_t closers = stride_bits(bytes, [](auto c) { return (c | kSquareToCurly) == '}'; });
    uint64_t stops = openers | closers;
    if (!outline) stops |= stride_bits(bytes, [](auto c) { return (c == ',') | (c == ':'); });
    for (stops &= outside; stops; stops &= stops - 1) {
      const uint64_t first = stops & -stops;
      const size_t at = start + std::countr_zero(stops);
      if (first & openers) {
        ++depth_;
        if (outline) outline->open(at);
      } else if (depth_ == 0) {
        return found_at(at);
      } else if (first & closers) {
        if (outline) outline->close(text, at);
        if (--depth_ == 0 && outline) return found_at(at);
      }
    }
  }
  return kNone;
}

}  // namespace rjl::json
