#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace rjl {
namespace hash_detail {

template <class Word>
inline uint64_t load(const char* bytes) {
  Word word;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// The address of this variable differs from run to run, so that colliding keys cannot be prepared
/// in advance.
inline const char seed_anchor = 0;

}  // namespace hash_detail

inline uint64_t mix_hash(uint64_t a, uint64_t b) {
  const uint64_t seed = reinterpret_cast<uintptr_t>(&hash_detail::seed_anchor);
  a ^= 0x9e3779b97f4a7c15 + seed;
  b ^= 0xc2b2ae3d27d4eb4f - seed;
#ifdef __SIZEOF_INT128__
  const auto product = __extension__ static_cast<unsigned __int128>(a) * b;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
#else
  const uint64_t product = (a ^ (a >> 32)) * (b | 1) + (b >> 29) * 0x9fb21c651e98df25;
  return product ^ (product >> 32);
#endif
}

/// For tables in memory only: the value differs between runs. With a call of xxHash's XXH3 in its
/// place, conversions of 200,000 triples take 2 to 4% longer. With std::hash, which has no seed,
/// they take up to 2% longer.
inline uint32_t hash_text(std::string_view text) {
  using hash_detail::load;
  const char* at = text.data();
  const size_t size = text.size();
  const char* const end = at + size;
  uint64_t state = size * 0xff51afd7ed558ccd;
  uint64_t first = 0;
  uint64_t last = 0;
  if (size >= 8) {
    for (; end - at > 16; at += 16) {
      state = mix_hash(load<uint64_t>(at), load<uint64_t>(at + 8) ^ state);
    }
    first = load<uint64_t>(size > 16 ? end - 16 : at);
    last = load<uint64_t>(end - 8);
  } else if (size >= 4) {
    first = load<uint32_t>(at);
    last = load<uint32_t>(end - 4);
  } else if (size > 0) {
    first = load<uint8_t>(at) | load<uint8_t>(at + size / 2) << 8 | load<uint8_t>(end - 1) << 16;
  }
  return static_cast<uint32_t>(mix_hash(first, last ^ state) * 0xff51afd7ed558ccd >> 32);
}

/// Whether `stored` starts with the text. Most texts are short, and for those a call of memcmp
/// costs more than the comparison.
[[gnu::always_inline]] inline bool has_same_bytes(const char* stored, std::string_view text) {
  using hash_detail::load;
  const size_t size = text.size();
  const auto difference_at = [&](auto word, size_t at) -> uint64_t {
    return load<decltype(word)>(stored + at) ^ load<decltype(word)>(text.data() + at);
  };
  if (size >= 8) {
    uint64_t difference = difference_at(uint64_t{}, size - 8);
    for (size_t at = 0; at + 8 < size; at += 8) difference |= difference_at(uint64_t{}, at);
    return difference == 0;
  }
  if (size >= 4) return (difference_at(uint32_t{}, 0) | difference_at(uint32_t{}, size - 4)) == 0;
  return size == 0 || (difference_at(uint8_t{}, 0) | difference_at(uint8_t{}, size / 2) |
                       difference_at(uint8_t{}, size - 1)) == 0;
}

/// Text with its hash, so that a key is hashed once however many tables it visits.
class HashedText {
 public:
  HashedText() = default;
  // NOLINTNEXTLINE(google-explicit-constructor)
  HashedText(std::string_view text)
      : data_(text.data()), size_(static_cast<uint32_t>(text.size())), hash_(hash_text(text)) {}

  std::string_view text() const { return {data_, size_}; }
  uint32_t hash() const { return hash_; }
  /// The same, for a copy of the text.
  HashedText moved_to(std::string_view copy) const {
    HashedText moved = *this;
    moved.data_ = copy.data();
    return moved;
  }

  bool operator==(const HashedText& other) const {
    return hash_ == other.hash_ && size_ == other.size_ &&
           (data_ == other.data_ || has_same_bytes(data_, other.text()));
  }

 private:
  const char* data_ = nullptr;
  uint32_t size_ = 0;
  uint32_t hash_ = 0;
};

}  // namespace rjl
