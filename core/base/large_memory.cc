#include "core/base/large_memory.h"

#include <sys/mman.h>

#include <new>

namespace rjl {
namespace {

constexpr size_t kLargestOnHeap = size_t{128} * 1024;

}  // namespace

void* allocate_memory(size_t bytes) {
  if (bytes <= kLargestOnHeap) return ::operator new(bytes);
  void* const mapped =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  return mapped;
}

void free_memory(void* memory, size_t bytes) {
  if (bytes <= kLargestOnHeap) return ::operator delete(memory);
  munmap(memory, bytes);
}

}  // namespace rjl
