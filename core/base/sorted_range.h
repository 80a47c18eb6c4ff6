#pragma once

#include <algorithm>
#include <span>

namespace rjl {

/// The items of a sorted span whose key is `wanted`. It stands in for std::ranges::equal_range,
/// which clang 14 cannot compile with libstdc++ 12.
template <class T, class Key, class KeyOf>
std::span<const T> items_with_key(std::span<const T> items, const Key& wanted, KeyOf key_of) {
  return {std::ranges::lower_bound(items, wanted, {}, key_of),
          std::ranges::upper_bound(items, wanted, {}, key_of)};
}

}  // namespace rjl
