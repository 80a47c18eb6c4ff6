#include <bzlib.h>

#include "core/base/shared_library.h"
#include "core/io/codecs.h"

namespace rjl {
namespace {

struct Bzip2 {
  SharedLibrary library{BZIP2_SONAME, "for bzip2"};
  RJL_FUNCTION(BZ2_bzDecompressInit);
  RJL_FUNCTION(BZ2_bzDecompress);
  RJL_FUNCTION(BZ2_bzDecompressEnd);
  RJL_FUNCTION(BZ2_bzCompressInit);
  RJL_FUNCTION(BZ2_bzCompress);
  RJL_FUNCTION(BZ2_bzCompressEnd);
};

const Bzip2& bzip2() {
  static const Bzip2 kFunctions;
  return kFunctions;
}

class Bzip2Decoder final : public Decoder {
 public:
  Bzip2Decoder() { start(); }
  ~Bzip2Decoder() override { bzip2().BZ2_bzDecompressEnd(&stream_); }

  Step decode(std::string_view& input, std::span<char> output) override {
    int status = BZ_OK;
    const size_t produced =
        run_codec(stream_, input, output, [&] { status = bzip2().BZ2_bzDecompress(&stream_); });
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    if (status == BZ_OK) return {Status::going_on, produced};
    return {status == BZ_STREAM_END ? Status::ended : Status::damaged, produced};
  }

  void restart() override {
    bzip2().BZ2_bzDecompressEnd(&stream_);
    start();
  }

 private:
  void start() {
    if (bzip2().BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  bz_stream stream_{};
};

class Bzip2Encoder final : public StreamEncoder {
 public:
  Bzip2Encoder() {
    constexpr int kUsualLevel = 9;
    if (bzip2().BZ2_bzCompressInit(&stream_, kUsualLevel, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Encoder() override { bzip2().BZ2_bzCompressEnd(&stream_); }

 private:
  size_t encode(std::string_view& input, std::span<char> output, bool is_last,
                bool& has_ended) override {
    return run_codec(stream_, input, output, [&] {
      has_ended = bzip2().BZ2_bzCompress(&stream_, is_last ? BZ_FINISH : BZ_RUN) == BZ_STREAM_END;
    });
  }

  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Decoder> make_bzip2_decoder() { return std::make_unique<Bzip2Decoder>(); }
std::unique_ptr<Encoder> make_bzip2_encoder() { return std::make_unique<Bzip2Encoder>(); }

}  // namespace rjl
