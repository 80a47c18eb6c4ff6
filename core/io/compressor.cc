#include "core/io/compressor.h"

#include "core/base/text.h"

namespace rjl {

void Compressor::feed(std::string_view bytes) {
  constexpr size_t kBlockSize = size_t{512} * 1024;
  while (!bytes.empty()) {
    block_.bytes += take_front(bytes, std::min(bytes.size(), kBlockSize - block_.bytes.size()));
    if (block_.bytes.size() < kBlockSize) return;
    send_block();
    block_.bytes.reserve(kBlockSize);
  }
}

void Compressor::finish() {
  block_.is_last = true;
  send_block();
}

void Compressor::send_block() {
  constexpr size_t kBlocksInReserve = 4;
  const size_t history_size = std::min(block_.bytes.size(), Encoder::kHistorySize);
  const auto block = std::make_shared<Encoder::Block>(
      std::exchange(block_, {block_.bytes.substr(block_.bytes.size() - history_size)}));
  auto pack = [this, block,
               earlier =
                   under_way_.empty() ? std::shared_future<void>() : under_way_.back()]() mutable {
    encoder_->prepare(*block);
    // Letting go of the earlier block keeps the blocks from forming one long chain.
    if (earlier.valid()) std::exchange(earlier, {}).get();
    encoder_->append(*block, sink_);
  };
  if (jobs_ < 2 || block->is_last) return pack();
  under_way_.push_back(threads_.start(std::packaged_task<void()>(std::move(pack))).share());
  if (under_way_.size() <= jobs_ + kBlocksInReserve) return;
  under_way_.front().get();
  under_way_.pop_front();
}

}  // namespace rjl
