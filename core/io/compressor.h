#pragma once

#include "core/io/compression.h"
#include "core/parallel/ordered_map.h"

namespace rjl {

/// Compresses bytes a block at a time. With several jobs, that happens on other threads, which then
/// also call the sink, one at a time. The result does not depend on the number of jobs.
class Compressor {
 public:
  Compressor(const Compression& compression, size_t jobs, ByteSink sink)
      : encoder_(compression.make_encoder()),
        jobs_(jobs),
        sink_(std::move(sink)),
        blocks_(encoder_->prepares_blocks() ? jobs : 1) {}

  void feed(std::string_view bytes);
  void finish();

 private:
  void send_block();

  std::unique_ptr<Encoder> encoder_;
  size_t jobs_;
  ByteSink sink_;
  Encoder::Block block_;
  /// This is the last member, so that its destructor waits for the threads before the others are
  /// gone.
  parallel::OrderedMap blocks_;
};

}  // namespace rjl
