// https://www.rfc-editor.org/rfc/rfc1952
#include "core/io/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl {
namespace {

constexpr std::string_view kGzipMagic = "\x1f\x8b";
constexpr uInt kGzipBufferSize = 64 * 1024;
/// zlib's way to ask for the gzip wrapper.
constexpr int kGzipWindow = MAX_WBITS + 16;

/// Runs one call of zlib, removes the consumed bytes from the front of `input`, and returns the
/// output.
template <class Call>
std::string_view run_zlib(z_stream& stream, std::string_view& input, char* buffer, Call call) {
  const auto offered = static_cast<uInt>(std::min<size_t>(input.size(), kGzipBufferSize));
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = offered;
  stream.next_out = reinterpret_cast<Bytef*>(buffer);
  stream.avail_out = kGzipBufferSize;
  call();
  input.remove_prefix(offered - stream.avail_in);
  return {buffer, kGzipBufferSize - stream.avail_out};
}

}  // namespace

bool is_gzip(std::string_view first_bytes) { return first_bytes.starts_with(kGzipMagic); }

Unpacker::Unpacker(ByteSink sink) : sink_(std::move(sink)) {}

Unpacker::~Unpacker() {
  if (stream_) inflateEnd(stream_.get());
}

void Unpacker::feed(std::string_view bytes) {
  if (has_decided_) return pass_on(bytes);
  if (!start_.empty() || bytes.size() < kGzipMagic.size()) bytes = start_ += bytes;
  if (bytes.size() < kGzipMagic.size()) return;
  has_decided_ = true;
  if (is_gzip(bytes)) {
    buffer_ = std::make_unique_for_overwrite<char[]>(kGzipBufferSize);
    stream_ = std::make_unique<z_stream>();
    if (inflateInit2(stream_.get(), kGzipWindow) != Z_OK) throw std::bad_alloc();
  }
  pass_on(bytes);
}

void Unpacker::pass_on(std::string_view bytes) { return stream_ ? unpack(bytes) : sink_(bytes); }

void Unpacker::unpack(std::string_view bytes) {
  for (bool may_hold_more = false;;) {
    // Tapes and block devices pad a file with zeros.
    if (!is_within_member_)
      bytes.remove_prefix(std::min(bytes.find_first_not_of('\0'), bytes.size()));
    if (bytes.empty() && !may_hold_more) return;
    int status = Z_OK;
    const std::string_view piece = run_zlib(*stream_, bytes, buffer_.get(),
                                            [&] { status = inflate(stream_.get(), Z_NO_FLUSH); });
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (!piece.empty()) sink_(piece);
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      throw Error(ErrorCode::loading_document_failed,
                  concat("the gzip data is damaged (", stream_->msg ? stream_->msg : "unreadable",
                         "); get the file again"));
    }
    is_within_member_ = status != Z_STREAM_END;
    may_hold_more = is_within_member_ && piece.size() == kGzipBufferSize;
    if (!is_within_member_) inflateReset(stream_.get());
  }
}

void Unpacker::finish() {
  if (!std::exchange(has_decided_, true)) sink_(start_);
  if (is_within_member_)
    throw Error(ErrorCode::loading_document_failed, "the gzip data is cut off; get the rest of it");
}

std::string unpacked_start(std::string_view first_bytes, size_t size) {
  if (!is_gzip(first_bytes)) return std::string(first_bytes.substr(0, size));
  std::string start;
  try {
    Unpacker([&](std::string_view piece) {
      start += piece.substr(0, size - start.size());
    }).feed(first_bytes.substr(0, size));
  } catch (const Error&) {
    return start;  // The damage is reported when the input is read in full.
  }
  return start;
}

Packer::Packer(ByteSink sink)
    : sink_(std::move(sink)),
      stream_(std::make_unique<z_stream>()),
      buffer_(std::make_unique_for_overwrite<char[]>(kGzipBufferSize)) {
  constexpr int kUsualMemoryLevel = 8;
  if (deflateInit2(stream_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipWindow, kUsualMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
}

Packer::~Packer() { deflateEnd(stream_.get()); }

void Packer::feed(std::string_view bytes) { pack(bytes, Z_NO_FLUSH); }

void Packer::finish() { pack({}, Z_FINISH); }

void Packer::pack(std::string_view bytes, int flush) {
  do {
    sink_(run_zlib(*stream_, bytes, buffer_.get(), [&] { deflate(stream_.get(), flush); }));
  } while (!bytes.empty() || stream_->avail_out == 0);
}

}  // namespace rjl
