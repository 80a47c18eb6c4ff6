#pragma once

#include "core/io/compression.h"

// The functions of the table of compressions. Every library but zlib is loaded on first use.
namespace rjl {

std::unique_ptr<Decoder> make_gzip_decoder();
/// For HTTP's `deflate`.
std::unique_ptr<Decoder> make_deflate_decoder();
std::unique_ptr<Decoder> make_bzip2_decoder();
std::unique_ptr<Decoder> make_xz_decoder();
std::unique_ptr<Decoder> make_zstd_decoder();

std::unique_ptr<Encoder> make_gzip_encoder();
std::unique_ptr<Encoder> make_bzip2_encoder();
std::unique_ptr<Encoder> make_xz_encoder();
std::unique_ptr<Encoder> make_zstd_encoder();

inline constexpr size_t kCodecBufferSize = size_t{64} * 1024;

/// Runs one call on a stream struct in the style of zlib's, and removes what that has used from
/// `input`. Returns the number of bytes produced.
template <class Stream, class Call>
size_t run_codec(Stream& stream, std::string_view& input, std::span<char> output, Call call) {
  constexpr size_t kMostAtOnce = size_t{1} << 30;
  const size_t offered = std::min(input.size(), kMostAtOnce);
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(input.data()));
  stream.avail_in = offered;
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
  stream.avail_out = output.size();
  call();
  input.remove_prefix(offered - stream.avail_in);
  return output.size() - stream.avail_out;
}

/// An encoder whose blocks depend on one another.
class StreamEncoder : public Encoder {
 public:
  void append(const Block& block, const ByteSink& sink) final {
    std::string_view input = block.bytes;
    for (bool has_ended = false; block.is_last ? !has_ended : !input.empty();)
      sink({buffer_.data(), encode(input, buffer_, block.is_last, has_ended)});
  }

 private:
  /// Like Decoder::decode(). Returns the number of bytes produced.
  virtual size_t encode(std::string_view& input, std::span<char> output, bool is_last,
                        bool& has_ended) = 0;

  std::string buffer_ = std::string(kCodecBufferSize, '\0');
};

}  // namespace rjl
