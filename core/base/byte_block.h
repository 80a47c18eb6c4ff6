#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace rjl {

/// Sixteen bytes that are compared at once. They are signed: non-ASCII bytes are below zero.
using ByteBlock = signed char __attribute__((vector_size(16)));
inline constexpr ptrdiff_t kByteBlockSize = sizeof(ByteBlock);

inline ByteBlock load_block(const char* bytes) {
  ByteBlock block;
  std::memcpy(&block, bytes, sizeof block);
  return block;
}

/// One bit for each byte for which a comparison held; the first byte is the lowest bit.
inline uint32_t bits_of(ByteBlock comparison) {
#ifdef __SSE2__
  return static_cast<uint32_t>(_mm_movemask_epi8(reinterpret_cast<__m128i>(comparison)));
#else
  uint32_t bits = 0;
  for (int i = 0; i < kByteBlockSize; ++i) bits |= static_cast<uint32_t>(comparison[i] & 1) << i;
  return bits;
#endif
}

/// The first byte in [at, end) that passes `test`, or `end`. The test takes a block or one signed
/// byte. Bytes from `readable` on may be read, which spares the last few a loop of their own.
template <class Test>
[[gnu::always_inline]] inline const char* find_byte(const char* readable, const char* at,
                                                    const char* end, Test test) {
  for (; end - at >= kByteBlockSize; at += kByteBlockSize) {
    if (const uint32_t bits = bits_of(test(load_block(at)))) return at + std::countr_zero(bits);
  }
  if (end - readable >= kByteBlockSize) {
    const uint32_t bits =
        bits_of(test(load_block(end - kByteBlockSize))) >> (kByteBlockSize - (end - at));
    return bits ? at + std::countr_zero(bits) : end;
  }
  while (at < end && !test(static_cast<signed char>(*at))) ++at;
  return at;
}

/// A block that has every byte of a text of 1 to 16 bytes, and no other byte.
[[gnu::always_inline]] inline ByteBlock block_of_short_text(const char* text, size_t size) {
  using Halves = uint64_t __attribute__((vector_size(16)));
  using Quarters = uint32_t __attribute__((vector_size(16)));
  const auto load = [text](auto word, size_t at) {
    std::memcpy(&word, text + at, sizeof word);
    return word;
  };
  if (size >= 8)
    return reinterpret_cast<ByteBlock>(Halves{load(uint64_t{}, 0), load(uint64_t{}, size - 8)});
  uint32_t first = load(uint8_t{}, 0) * 0x00010001U + load(uint8_t{}, size / 2) * 0x01000100U;
  uint32_t last = load(uint8_t{}, size - 1) * 0x01010101U;
  if (size >= 4) {
    first = load(uint32_t{}, 0);
    last = load(uint32_t{}, size - 4);
  }
  return reinterpret_cast<ByteBlock>(Quarters{first, last, first, last});
}

/// Whether any byte passes `test`, which takes a block. Where that is rare, this is quicker than
/// find_byte().
template <class Test>
[[gnu::always_inline]] inline bool has_byte(std::string_view text, Test test) {
  if (text.size() <= kByteBlockSize)
    return !text.empty() && bits_of(test(block_of_short_text(text.data(), text.size())));
  const char* const last = text.data() + text.size() - kByteBlockSize;
  ByteBlock found = test(load_block(last));
  for (const char* at = text.data(); at < last; at += kByteBlockSize) found |= test(load_block(at));
  return bits_of(found);
}

}  // namespace rjl
