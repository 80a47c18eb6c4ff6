#pragma once

#include <memory>

#include "core/base/arena.h"
#include "core/base/large_memory.h"
#include "core/io/file.h"

namespace rjl {

/// A *spool* stores bytes so that they can be read again later. It keeps them in memory while they
/// are few, and then moves them to an unnamed temporary file.
class Spool {
 public:
  explicit Spool(size_t large_size = kUsualLargeSize) : Spool(large_size, nullptr, 0) {}
  /// For bytes that are already in the file `original`, from `offset` on. The spool reads them back
  /// from there, and needs no temporary file. `original` may be null.
  Spool(size_t large_size, std::shared_ptr<const File> original, uint64_t offset)
      : file_(std::move(original)),
        file_start_(offset),
        is_copy_(!file_),
        most_in_memory_(is_copy_ ? 8 * large_size : large_size) {}

  void append(std::string_view bytes);

  /// A range of the bytes, which may be read into `buffer`. The result is valid until `buffer` or
  /// the spool changes.
  std::string_view view(uint64_t offset, size_t size, std::string& buffer) const;
  /// A copy of a range.
  std::string_view read(uint64_t offset, uint64_t size, Arena& arena) const;

  /// Hands a range to `sink`, piece by piece.
  void replay(uint64_t offset, uint64_t size, const ByteSink& sink) const;

  uint64_t size() const { return in_file_ + tail_.size(); }

 private:
  void copy_to(uint64_t offset, std::span<char> buffer) const;

  std::shared_ptr<const File> file_;
  uint64_t file_start_ = 0;
  /// False if `file_` is the original, which already holds the bytes.
  bool is_copy_ = true;
  uint64_t in_file_ = 0;
  /// The bytes that follow the first `in_file_`.
  std::string tail_;
  size_t most_in_memory_;
};

}  // namespace rjl
