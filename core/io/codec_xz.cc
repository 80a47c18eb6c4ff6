#include <lzma.h>

#include "core/base/shared_library.h"
#include "core/io/codecs.h"

namespace rjl {
namespace {

struct Lzma {
  SharedLibrary library{LZMA_SONAME, "for xz"};
  RJL_FUNCTION(lzma_stream_decoder);
  RJL_FUNCTION(lzma_easy_encoder);
  RJL_FUNCTION(lzma_code);
  RJL_FUNCTION(lzma_end);
};

const Lzma& lzma() {
  static const Lzma kFunctions;
  return kFunctions;
}

class XzDecoder final : public Decoder {
 public:
  XzDecoder() { restart(); }
  ~XzDecoder() override { lzma().lzma_end(&stream_); }

  Step decode(std::string_view& input, std::span<char> output) override {
    lzma_ret status = LZMA_OK;
    const size_t produced =
        run_codec(stream_, input, output, [&] { status = lzma().lzma_code(&stream_, LZMA_RUN); });
    switch (status) {
      case LZMA_OK:
      case LZMA_BUF_ERROR: return {Status::going_on, produced};
      case LZMA_STREAM_END: return {Status::ended, produced};
      case LZMA_MEMLIMIT_ERROR: return {Status::needs_more_memory, produced};
      case LZMA_MEM_ERROR: throw std::bad_alloc();
      default: return {Status::damaged, produced};
    }
  }

  void restart() override {
    if (lzma().lzma_stream_decoder(&stream_, kMostDecoderBytes, 0) != LZMA_OK)
      throw std::bad_alloc();
  }

 private:
  lzma_stream stream_ = LZMA_STREAM_INIT;
};

class XzEncoder final : public StreamEncoder {
 public:
  XzEncoder() {
    // The highest of the quick levels. The usual one takes many times as long as the conversion.
    constexpr uint32_t kLevel = 3;
    if (lzma().lzma_easy_encoder(&stream_, kLevel, LZMA_CHECK_CRC64) != LZMA_OK)
      throw std::bad_alloc();
  }
  ~XzEncoder() override { lzma().lzma_end(&stream_); }

 private:
  size_t encode(std::string_view& input, std::span<char> output, bool is_last,
                bool& has_ended) override {
    return run_codec(stream_, input, output, [&] {
      const lzma_ret status = lzma().lzma_code(&stream_, is_last ? LZMA_FINISH : LZMA_RUN);
      has_ended = status == LZMA_STREAM_END;
      if (!has_ended && status != LZMA_OK) throw std::bad_alloc();
    });
  }

  lzma_stream stream_ = LZMA_STREAM_INIT;
};

}  // namespace

std::unique_ptr<Decoder> make_xz_decoder() { return std::make_unique<XzDecoder>(); }
std::unique_ptr<Encoder> make_xz_encoder() { return std::make_unique<XzEncoder>(); }

}  // namespace rjl
