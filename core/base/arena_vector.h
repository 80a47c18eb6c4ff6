#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>

#include "core/base/arena.h"

namespace rjl {

/// A growing array in an arena. Copies share their items, so only one of them may grow.
template <class T>
class ArenaVector {
 public:
  void reserve(Arena& arena, size_t capacity) {
    if (capacity <= capacity_) return;
    if (capacity > UINT32_MAX) throw std::bad_alloc();
    T* const items = arena.allocate_array<T>(capacity);
    for (uint32_t i = 0; i < size_; ++i) new (items + i) T(items_[i]);
    items_ = items;
    capacity_ = static_cast<uint32_t>(capacity);
  }

  T& push_back(Arena& arena, const T& item) { return *new (grow(arena)) T(item); }

  /// Makes the item from its members, in place.
  template <class... Members>
  T& emplace_back(Arena& arena, const Members&... members) {
    return *new (grow(arena)) T{members...};
  }

  void append(Arena& arena, std::span<const T> items) {
    for (const T& item : items) push_back(arena, item);
  }

  void push_front(Arena& arena, const T& item) {
    push_back(arena, item);
    std::rotate(begin(), end() - 1, end());
  }

  void truncate(size_t size) { size_ = static_cast<uint32_t>(size); }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }
  T& operator[](size_t index) { return items_[index]; }
  const T& operator[](size_t index) const { return items_[index]; }
  std::span<const T> span() const { return {items_, size_}; }

 private:
  T* grow(Arena& arena) {
    if (size_ == capacity_) reserve(arena, size_ ? size_t{size_} * 2 : 1);
    return items_ + size_++;
  }

  T* items_ = nullptr;
  uint32_t size_ = 0;
  uint32_t capacity_ = 0;
};

}  // namespace rjl
