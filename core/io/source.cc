#include "core/io/source.h"

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl {

Source::ExpansionLimit Source::ExpansionLimit::of(size_t option) {
  constexpr uint64_t kAlwaysAllowed = uint64_t{256} << 20;
  return option == 0 ? ExpansionLimit() : ExpansionLimit{kAlwaysAllowed, option, option};
}

uint64_t Source::allowed_size() const {
  uint64_t size = 0;
  if (__builtin_mul_overflow(given_, expansion_limit_.ratio, &size)) return UINT64_MAX;
  return std::max(size, expansion_limit_.floor);
}

void Source::check_expansion(uint64_t size) const {
  if (size > allowed_size())
    throw limit_error("the ratio of compression", expansion_limit_.option, "maxCompressionRatio");
}

Source::ExpansionLimit Source::limit_for_part(uint64_t size, uint64_t size_of_all_parts) const {
  const uint64_t per_byte = allowed_size() / std::max<uint64_t>(size_of_all_parts, 1);
  if (allowed_size() == UINT64_MAX) return {};
  return {per_byte * std::min(size, size_of_all_parts), 0, expansion_limit_.option};
}

void Source::give(std::string_view bytes, bool is_last) {
  given_ += bytes.size();
  if (is_last && given_ == 0 && expects_compression_) {
    throw Error(ErrorCode::loading_document_failed,
                "the file is named as compressed or as an archive, but is cut off before its "
                "first byte; get it again");
  }
  decompressor_.give(bytes, is_last);
}

std::string_view Source::take() {
  const std::string_view piece = decompressor_.take();
  total_ += piece.size();
  if (limit_) limit_(total_);
  if (is_compressed()) check_expansion(total_);
  return piece;
}

void Source::push(std::string_view bytes, bool is_last, const ByteSink& sink) {
  give(bytes, is_last);
  for (std::string_view piece; !(piece = take()).empty();) sink(piece);
}

std::string_view Source::fetch() {
  if (failure_) std::rethrow_exception(failure_);
  for (;;) {
    if (const std::string_view piece = take(); !piece.empty() || has_all_input_) return piece;
    const std::string_view compressed = supply_();
    has_all_input_ = compressed.empty();
    give(compressed, has_all_input_);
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
  if (peeked_.size() < size) {
    supply_ = nullptr;
    file_ = nullptr;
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
