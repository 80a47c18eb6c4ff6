#include <zstd.h>
#include <zstd_errors.h>

#include <bit>

#include "core/base/shared_library.h"
#include "core/io/codecs.h"

namespace rjl {
namespace {

struct Zstd {
  SharedLibrary library{ZSTD_SONAME, "for zstd"};
  RJL_FUNCTION(ZSTD_createDCtx);
  RJL_FUNCTION(ZSTD_DCtx_setParameter);
  RJL_FUNCTION(ZSTD_decompressStream);
  RJL_FUNCTION(ZSTD_freeDCtx);
  RJL_FUNCTION(ZSTD_createCCtx);
  RJL_FUNCTION(ZSTD_CCtx_setParameter);
  RJL_FUNCTION(ZSTD_compressStream2);
  RJL_FUNCTION(ZSTD_freeCCtx);
  RJL_FUNCTION(ZSTD_getErrorCode);
};

const Zstd& zstd() {
  static const Zstd kFunctions;
  return kFunctions;
}

class ZstdDecoder final : public Decoder {
 public:
  ZstdDecoder() {
    if (!context_) throw std::bad_alloc();
    zstd().ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax,
                                  std::countr_zero(kMostDecoderBytes));
  }
  ~ZstdDecoder() override { zstd().ZSTD_freeDCtx(context_); }

  Step decode(std::string_view& input, std::span<char> output) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const size_t result = zstd().ZSTD_decompressStream(context_, &out, &in);
    input.remove_prefix(in.pos);
    switch (zstd().ZSTD_getErrorCode(result)) {
      case ZSTD_error_no_error: return {result == 0 ? Status::ended : Status::going_on, out.pos};
      case ZSTD_error_frameParameter_windowTooLarge: return {Status::needs_more_memory, 0};
      case ZSTD_error_memory_allocation: throw std::bad_alloc();
      default: return {Status::damaged, 0};
    }
  }

  /// libzstd starts on the next frame by itself.
  void restart() override {}

 private:
  ZSTD_DCtx* context_ = zstd().ZSTD_createDCtx();
};

class ZstdEncoder final : public StreamEncoder {
 public:
  ZstdEncoder() {
    if (!context_) throw std::bad_alloc();
    zstd().ZSTD_CCtx_setParameter(context_, ZSTD_c_checksumFlag, 1);
  }
  ~ZstdEncoder() override { zstd().ZSTD_freeCCtx(context_); }

 private:
  size_t encode(std::string_view& input, std::span<char> output, bool is_last,
                bool& has_ended) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const size_t left =
        zstd().ZSTD_compressStream2(context_, &out, &in, is_last ? ZSTD_e_end : ZSTD_e_continue);
    if (zstd().ZSTD_getErrorCode(left) != ZSTD_error_no_error) throw std::bad_alloc();
    input.remove_prefix(in.pos);
    has_ended = left == 0;
    return out.pos;
  }

  ZSTD_CCtx* context_ = zstd().ZSTD_createCCtx();
};

}  // namespace

std::unique_ptr<Decoder> make_zstd_decoder() { return std::make_unique<ZstdDecoder>(); }
std::unique_ptr<Encoder> make_zstd_encoder() { return std::make_unique<ZstdEncoder>(); }

}  // namespace rjl
