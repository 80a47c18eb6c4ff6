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
  const size_t history_size = std::min(block_.bytes.size(), Encoder::kHistorySize);
  const auto block = std::make_shared<Encoder::Block>(
      std::exchange(block_, {block_.bytes.substr(block_.bytes.size() - history_size)}));
  if (jobs_ > 1 && !block->is_last) {
    return blocks_.submit([this, block](parallel::Worker& worker) {
      encoder_->prepare(*block);
      worker.in_order([this, block] { encoder_->append(*block, sink_); });
    });
  }
  encoder_->prepare(*block);
  blocks_.finish();
  encoder_->append(*block, sink_);
}

}  // namespace rjl
