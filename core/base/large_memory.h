#pragma once

#include <cstddef>
#include <vector>

// An allocator that puts big blocks in huge pages, where the system offers them. Faulting in small
// pages one by one can take as long as all the work that is then done in them.
namespace rjl {

inline constexpr size_t kHugePageSize = size_t{2} << 20;

/// The size of the block that allocate_memory(bytes) returns, which may be more than `bytes`.
size_t usable_size(size_t bytes);
void* allocate_memory(size_t bytes);
/// `bytes` must be the size that was passed to allocate_memory().
void free_memory(void* memory, size_t bytes);

template <class T>
struct LargeAllocator {
  using value_type = T;

  LargeAllocator() = default;
  template <class Other>
  explicit LargeAllocator(const LargeAllocator<Other>& /*other*/) {}

  T* allocate(size_t count) { return static_cast<T*>(allocate_memory(count * sizeof(T))); }
  void deallocate(T* items, size_t count) { free_memory(items, count * sizeof(T)); }
  bool operator==(const LargeAllocator&) const = default;
};

/// For a vector that grows with the input.
template <class T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

}  // namespace rjl
