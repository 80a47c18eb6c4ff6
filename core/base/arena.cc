#include "core/base/arena.h"

#include <algorithm>

#include "core/base/large_memory.h"

namespace rjl {
namespace {

constexpr size_t kSmallestBlock = 512;
constexpr size_t kLargestSmallBlock = size_t{128} * 1024;
/// An arena that has grown beyond this goes on in huge pages.
constexpr size_t kMostInSmallBlocks = size_t{512} * 1024;

}  // namespace

Arena::~Arena() { release(newest_); }

void Arena::release(Block* block) {
  while (block) {
    const size_t size = block->size;
    bytes_held_ -= size;
    free_memory(std::exchange(block, block->older), size);
  }
}

void Arena::reset() {
  if (!newest_) return;
  release(std::exchange(newest_->older, nullptr));
  if (newest_->size > kHugePageSize) {
    release(std::exchange(newest_, nullptr));
    next_ = end_ = nullptr;
    return;
  }
  next_ = reinterpret_cast<char*>(newest_ + 1);
}

void* Arena::allocate_in_new_block(size_t bytes) {
  const size_t ordinary =
      bytes_held_ > kMostInSmallBlocks
          ? kHugePageSize
          : std::clamp(newest_ ? 2 * newest_->size : 0, kSmallestBlock, kLargestSmallBlock);
  const size_t size = usable_size(std::max(ordinary, sizeof(Block) + bytes));
  newest_ = new (allocate_memory(size)) Block{newest_, size};
  bytes_held_ += size;
  char* const start = reinterpret_cast<char*>(newest_ + 1);
  next_ = start + bytes;
  end_ = reinterpret_cast<char*>(newest_) + size;
  return start;
}

}  // namespace rjl
