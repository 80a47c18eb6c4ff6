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

/// A piece of input, such as a JSON array or a line, is *large* if its text has more bytes than the
/// *large size*. Large text is not held in memory, but read a part at a time. The sizes of several
/// buffers are multiples of it. Options::large_size carries it, so that tests can make it 0.
inline constexpr size_t kUsualLargeSize = size_t{128} * 1024;

}  // namespace rjl
