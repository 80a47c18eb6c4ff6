#include "core/base/spool.h"

namespace rjl {

void Spool::append(std::string_view bytes) {
  constexpr size_t kMostInMemory = size_t{64} * 1024;
  const bool is_full = tail_.size() + bytes.size() >= kMostInMemory;
  if (is_full && !file_ && std::exchange(can_have_file_, false)) file_ = File::create_unlinked();
  if (!is_full || !file_) {
    tail_ += bytes;
    return;
  }
  const size_t filling = tail_.empty() ? 0 : kMostInMemory - tail_.size();
  file_->write(tail_.append(bytes.substr(0, filling)));
  in_file_ += tail_.size();
  tail_.clear();
  bytes.remove_prefix(filling);
  if (bytes.size() < kMostInMemory) return append(bytes);
  file_->write(bytes);
  in_file_ += bytes.size();
}

std::string_view Spool::read(uint64_t offset, uint64_t size, Arena& arena) const {
  char* const text = arena.allocate_array<char>(size);
  char* out = text;
  replay(offset, size, [&](std::string_view piece) { out = copy_text(out, piece); });
  return {text, out};
}

void Spool::replay(uint64_t offset, uint64_t size, const ByteSink& sink) const {
  if (offset < in_file_) {
    const uint64_t from_file = std::min(size, in_file_ - offset);
    file_->read_range_to(offset, from_file, sink);
    offset += from_file;
    size -= from_file;
  }
  if (size > 0) sink(std::string_view(tail_).substr(offset - in_file_, size));
}

}  // namespace rjl
