#include "core/base/spool.h"

namespace rjl {
namespace {

constexpr size_t kLargestInMemory = size_t{1} << 20;
constexpr size_t kPieceSize = size_t{64} * 1024;

}  // namespace

void Spool::append(std::string_view bytes) {
  if (tail_.size() + bytes.size() <= (file_ ? kPieceSize : kLargestInMemory)) {
    tail_ += bytes;
    return;
  }
  if (!file_) file_.emplace(File::create_unlinked());
  file_->write(tail_);
  file_->write(bytes);
  in_file_ += tail_.size() + bytes.size();
  tail_.clear();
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
