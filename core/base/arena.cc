#include "core/base/arena.h"

#include <algorithm>

#include "core/base/large_memory.h"

namespace rjl {
namespace {

constexpr size_t kSmallestBlock = 512;
constexpr size_t kLargestSmallBlock = size_t{128} * 1024;
constexpr size_t kLargeBlock = size_t{2} << 20;
/// An arena that holds more than this goes on with large blocks.
constexpr size_t kMostInSmallBlocks = size_t{512} * 1024;

}  // namespace

Arena::~Arena() {
  reset();
  if (spare_) free_memory(spare_, spare_->size);
}

void Arena::reset() {
  go_back_to(nullptr, nullptr);
  next_ = nullptr;
}

void Arena::go_back_to(Block* block, Cleanup* cleanup) {
  while (cleanups_ != cleanup) {
    Cleanup& newest = *std::exchange(cleanups_, cleanups_->older);
    newest.run(newest);
  }
  while (newest_ != block) {
    Block* unused = std::exchange(newest_, newest_->older);
    bytes_held_ -= unused->size;
    if (unused->size <= kLargeBlock && (!spare_ || spare_->size < unused->size))
      std::swap(unused, spare_);
    if (unused) free_memory(unused, unused->size);
  }
  end_ = block ? reinterpret_cast<char*>(block) + block->size : nullptr;
}

void* Arena::allocate_in_new_block(size_t bytes) {
  if (spare_ && spare_->size >= sizeof(Block) + bytes) {
    spare_->older = newest_;
    newest_ = std::exchange(spare_, nullptr);
  } else {
    const size_t ordinary =
        bytes_held_ > kMostInSmallBlocks
            ? kLargeBlock
            : std::clamp(newest_ ? 2 * newest_->size : 0, kSmallestBlock, kLargestSmallBlock);
    const size_t size = std::max(ordinary, sizeof(Block) + bytes);
    newest_ = new (allocate_memory(size)) Block{newest_, size};
  }
  bytes_held_ += newest_->size;
  char* const start = reinterpret_cast<char*>(newest_ + 1);
  next_ = start + bytes;
  end_ = reinterpret_cast<char*>(newest_) + newest_->size;
  return start;
}

}  // namespace rjl
