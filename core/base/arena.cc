#include "core/base/arena.h"

#include <algorithm>

namespace rjl {
namespace {

constexpr size_t kSmallestBlock = 512;
constexpr size_t kLargestOrdinaryBlock = size_t{1} << 20;

}  // namespace

Arena::~Arena() { release(newest_); }

void Arena::release(Block* block) {
  while (block) {
    bytes_held_ -= block->size;
    ::operator delete(std::exchange(block, block->older));
  }
}

void Arena::reset() {
  if (!newest_) return;
  release(std::exchange(newest_->older, nullptr));
  if (newest_->size > kLargestOrdinaryBlock) {
    release(std::exchange(newest_, nullptr));
    next_ = end_ = nullptr;
    return;
  }
  next_ = reinterpret_cast<char*>(newest_ + 1);
}

void* Arena::allocate_in_new_block(size_t bytes) {
  const size_t ordinary =
      std::clamp(newest_ ? 2 * newest_->size : 0, kSmallestBlock, kLargestOrdinaryBlock);
  const size_t size = std::max(ordinary, sizeof(Block) + bytes);
  newest_ = new (::operator new(size)) Block{newest_, size};
  bytes_held_ += size;
  char* const start = reinterpret_cast<char*>(newest_ + 1);
  next_ = start + bytes;
  end_ = reinterpret_cast<char*>(newest_) + size;
  return start;
}

}  // namespace rjl
