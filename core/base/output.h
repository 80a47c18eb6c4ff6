#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string_view>
#include <utility>

#include "core/base/copy_text.h"

namespace rjl {

/// Receives a stream of bytes piece by piece. It throws if it cannot take a piece.
using ByteSink = std::function<void(std::string_view)>;

/// Buffers small writes for a sink. The destructor does not flush, so that nothing more is written
/// after an error.
class Output {
 public:
  explicit Output(ByteSink sink, size_t capacity = size_t{64} * 1024)
      : sink_(std::move(sink)), capacity_(capacity) {}

  void put(char c) {
    if (next_ == end_) flush();
    *next_++ = c;
  }

  /// Writes the pieces one after another. Each is text.
  template <class... Pieces>
  [[gnu::always_inline, gnu::flatten]] void write(const Pieces&... pieces) {
    if ((std::string_view(pieces).size() + ...) > static_cast<size_t>(end_ - next_))
      return (write_beyond_buffer(pieces), ...);
    char* next = next_;
    ((next = copy_text(next, pieces)), ...);
    next_ = next;
  }

  /// Writes the first `size` bytes. Copying them all is quicker than choosing by the size.
  template <size_t kSize>
  void write_start_of(const std::array<char, kSize>& bytes, size_t size) {
    if (kSize > static_cast<size_t>(end_ - next_)) flush();
    std::memcpy(std::exchange(next_, next_ + size), bytes.data(), kSize);
  }

  [[gnu::noinline]] void flush() {
    const std::string_view pending(buffer_.get(), next_);
    next_ = buffer_.get();
    if (!pending.empty()) sink_(pending);
  }

 private:
  [[gnu::noinline]] void write_beyond_buffer(std::string_view text) {
    if (text.size() > static_cast<size_t>(end_ - next_)) flush();
    if (text.size() > capacity_) return sink_(text);
    next_ = copy_text(next_, text);
  }

  ByteSink sink_;
  size_t capacity_;
  std::unique_ptr<char[]> buffer_ = std::make_unique_for_overwrite<char[]>(capacity_);
  char* next_ = buffer_.get();
  char* end_ = next_ + capacity_;
};

}  // namespace rjl
