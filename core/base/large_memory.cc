#include "core/base/large_memory.h"

#include <sys/mman.h>

#include <atomic>
#include <cstdint>
#include <new>

namespace rjl {
namespace {

constexpr size_t kLargestOnHeap = kHugePageSize / 16;

/// The last single huge page that was freed. A growing vector frees one at each step, and a new one
/// would have to be cleared by the system.
std::atomic<void*> spare_page;

size_t whole_huge_pages(size_t bytes) { return (bytes + kHugePageSize - 1) & ~(kHugePageSize - 1); }

}  // namespace

size_t usable_size(size_t bytes) {
  return bytes <= kLargestOnHeap ? bytes : whole_huge_pages(bytes);
}

void* allocate_memory(size_t bytes) {
  if (bytes <= kLargestOnHeap) return ::operator new(bytes);
  if (bytes > PTRDIFF_MAX) throw std::bad_alloc();
  if (void* const spare = bytes <= kHugePageSize ? spare_page.exchange(nullptr) : nullptr)
    return spare;
  // A huge page needs an aligned address, so one more is mapped and the ends are cut off.
  const size_t size = whole_huge_pages(bytes);
  void* const mapped = mmap(nullptr, size + kHugePageSize, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const size_t lead = -reinterpret_cast<uintptr_t>(mapped) & (kHugePageSize - 1);
  char* const start = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(start + size, kHugePageSize - lead);
#ifdef MADV_HUGEPAGE
  madvise(start, size, MADV_HUGEPAGE);
#endif
  return start;
}

void free_memory(void* memory, size_t bytes) {
  if (bytes <= kLargestOnHeap) return ::operator delete(memory);
  if (bytes <= kHugePageSize) memory = spare_page.exchange(memory);
  if (memory) munmap(memory, whole_huge_pages(bytes));
}

}  // namespace rjl
