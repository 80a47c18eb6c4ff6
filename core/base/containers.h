#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>

namespace rjl {

/// A set of the values of an enum that has at most 32 of them.
template <class Enum>
class EnumSet {
 public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> values) {
    for (const Enum value : values) add(value);
  }

  constexpr void add(Enum value) { bits_ |= bit(value); }
  constexpr void add_all(EnumSet other) { bits_ |= other.bits_; }
  constexpr bool has(Enum value) const { return bits_ & bit(value); }
  constexpr bool has_any(EnumSet other) const { return bits_ & other.bits_; }
  constexpr bool is_within(EnumSet other) const { return !(bits_ & ~other.bits_); }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool operator==(const EnumSet&) const = default;

 private:
  static constexpr uint32_t bit(Enum value) { return 1U << static_cast<unsigned>(value); }

  uint32_t bits_ = 0;
};

/// The items of a sorted span whose key is `wanted`. It stands in for std::ranges::equal_range,
/// which clang 14 cannot compile with libstdc++ 12.
template <class T, class Key, class KeyOf>
std::span<const T> items_with_key(std::span<const T> items, const Key& wanted, KeyOf key_of) {
  return {std::ranges::lower_bound(items, wanted, {}, key_of),
          std::ranges::upper_bound(items, wanted, {}, key_of)};
}

}  // namespace rjl
