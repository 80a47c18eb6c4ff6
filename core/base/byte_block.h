#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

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

}  // namespace rjl
