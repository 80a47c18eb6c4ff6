#include "core/io/source.h"

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl {

std::string_view Source::take() {
  const std::string_view piece = decompressor_.take();
  if (limit_) limit_(total_ += piece.size());
  return piece;
}

void Source::push(std::string_view bytes, bool is_last, const ByteSink& sink) {
  decompressor_.give(bytes, is_last);
  for (std::string_view piece; !(piece = take()).empty();) sink(piece);
}

std::string_view Source::fetch() {
  if (failure_) std::rethrow_exception(failure_);
  for (;;) {
    if (const std::string_view piece = take(); !piece.empty() || has_all_input_) return piece;
    const std::string_view compressed = supply_();
    has_all_input_ = compressed.empty();
    decompressor_.give(compressed, has_all_input_);
  }
}

std::string_view Source::next() {
  return std::exchange(has_given_peeked_, true) || peeked_.empty() ? fetch() : peeked_;
}

std::string_view Source::peek(size_t size) {
  try {
    for (std::string_view piece; peeked_.size() < size && !(piece = fetch()).empty();)
      peeked_ += piece;
  } catch (const Error&) {
    failure_ = std::current_exception();
  }
  return peeked_;
}

void Source::read_to(const ByteSink& sink) {
  for (std::string_view piece; !(piece = next()).empty();) sink(piece);
}

std::string Source::read_all() {
  std::string bytes;
  read_to([&](std::string_view piece) { bytes += piece; });
  return bytes;
}

Source::Supply supply_from(std::shared_ptr<const File> file) {
  const std::shared_ptr<char[]> buffer(new char[File::kPieceSize]);
  return [file = std::move(file), buffer] { return file->read({buffer.get(), File::kPieceSize}); };
}

Source::Supply supply_from(std::string_view bytes) {
  return [bytes]() mutable { return take_front(bytes, std::min(bytes.size(), File::kPieceSize)); };
}

std::string decompressed_start(std::string_view first_bytes, size_t size) {
  if (!compression_of(first_bytes)) return std::string(first_bytes.substr(0, size));
  return std::string(Source(supply_from(first_bytes)).peek(size).substr(0, size));
}

}  // namespace rjl
