#pragma once

#include <cstdint>
#include <initializer_list>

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

}  // namespace rjl
