#pragma once

#include <cstddef>
#include <vector>

// An allocator that gives big blocks back to the system as soon as they are freed, which malloc
// does not. It asks for no huge pages. They save about 6% where they are at hand, but a virtual
// machine hands free ones back to its host, and a conversion that fetches them again takes 40%
// longer.
namespace rjl {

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
