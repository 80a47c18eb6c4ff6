#include "core/io/spool.h"

namespace rjl {

void Spool::append(std::string_view bytes) {
  constexpr size_t kSmallestWrite = size_t{64} * 1024;
  if (tail_.size() + bytes.size() <= most_in_memory_) {
    tail_ += bytes;
    return;
  }
  if (!file_) {
    file_ = std::make_shared<File>(File::create_unlinked());
    file_start_ = 0;
  }
  for (const std::string_view part : {std::string_view(tail_), bytes}) {
    if (is_copy_) file_->write(part);
    in_file_ += part.size();
  }
  tail_.clear();
  most_in_memory_ = is_copy_ ? kSmallestWrite - 1 : 0;
}

std::string_view Spool::view(uint64_t offset, size_t size, std::string& buffer) const {
  if (offset >= in_file_) return std::string_view(tail_).substr(offset - in_file_, size);
  if (buffer.size() < size) buffer.resize(size);
  copy_to(offset, {buffer.data(), size});
  return {buffer.data(), size};
}

std::string_view Spool::read(uint64_t offset, uint64_t size, Arena& arena) const {
  char* const text = arena.allocate_array<char>(size);
  copy_to(offset, {text, size});
  return {text, size};
}

void Spool::replay(uint64_t offset, uint64_t size, const ByteSink& sink) const {
  constexpr size_t kReplayedAtOnce = size_t{64} * 1024;
  std::string buffer;
  for (const uint64_t end = offset + size; offset < end; offset += kReplayedAtOnce)
    sink(view(offset, std::min<uint64_t>(kReplayedAtOnce, end - offset), buffer));
}

void Spool::copy_to(uint64_t offset, std::span<char> buffer) const {
  if (offset < in_file_) {
    const size_t from_file = std::min<uint64_t>(buffer.size(), in_file_ - offset);
    file_->read_at(file_start_ + offset, buffer.first(from_file));
    offset += from_file;
    buffer = buffer.subspan(from_file);
  }
  if (!buffer.empty()) tail_.copy(buffer.data(), buffer.size(), offset - in_file_);
}

}  // namespace rjl
