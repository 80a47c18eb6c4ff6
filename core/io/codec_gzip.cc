// https://www.rfc-editor.org/rfc/rfc1952
#include <zlib.h>

#include "core/io/codecs.h"

namespace rjl {
namespace {

// zlib is told the wrapper of the data through the size of its window.
constexpr int kGzipWrapper = MAX_WBITS + 16;
constexpr int kZlibWrapper = MAX_WBITS;
constexpr int kNoWrapper = -MAX_WBITS;

class ZlibDecoder : public Decoder {
 public:
  explicit ZlibDecoder(int wrapper) : may_lack_wrapper_(wrapper == kZlibWrapper) {
    if (inflateInit2(&stream_, wrapper) != Z_OK) throw std::bad_alloc();
  }
  ~ZlibDecoder() override { inflateEnd(&stream_); }

  Step decode(std::string_view& input, std::span<char> output) override {
    // Some servers send `deflate` without its wrapper.
    if (std::exchange(may_lack_wrapper_, false) && !input.empty() &&
        (input[0] & 0x0f) != Z_DEFLATED)
      inflateReset2(&stream_, kNoWrapper);
    int status = Z_OK;
    const size_t produced =
        run_codec(stream_, input, output, [&] { status = inflate(&stream_, Z_NO_FLUSH); });
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_OK || status == Z_BUF_ERROR) return {Status::going_on, produced};
    return {status == Z_STREAM_END ? Status::ended : Status::damaged, produced};
  }

  void restart() override { inflateReset(&stream_); }

 private:
  z_stream stream_{};
  bool may_lack_wrapper_;
};

/// Packs each block on its own, up to a byte boundary, so that they can be joined. One member for
/// each block would be simpler, but some programs read only the first member of a file.
class GzipEncoder : public Encoder {
 public:
  void prepare(Block& block) const override {
    // The last level that takes the first good match, made to search longer than it would. On
    // N-Quads, that takes under half the time of gzip's usual level, for 12% more bytes.
    constexpr int kLevel = 3;
    constexpr int kGoodLength = 4;
    constexpr int kLongestToIndex = 32;
    constexpr int kLongEnough = 128;
    constexpr int kMostTries = 16;
    constexpr int kUsualMemoryLevel = 8;
    constexpr size_t kRoomForFlush = 16;
    z_stream stream{};
    if (deflateInit2(&stream, kLevel, Z_DEFLATED, kNoWrapper, kUsualMemoryLevel,
                     Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> ender(&stream, deflateEnd);
    deflateTune(&stream, kGoodLength, kLongestToIndex, kLongEnough, kMostTries);
    deflateSetDictionary(&stream, bytes_in(block.history), block.history.size());
    block.prepared.resize(deflateBound(&stream, block.bytes.size()) + kRoomForFlush);
    std::string_view input = block.bytes;
    block.prepared.resize(run_codec(stream, input, block.prepared, [&] {
      deflate(&stream, block.is_last ? Z_FINISH : Z_SYNC_FLUSH);
    }));
    block.checksum = crc32_z(0, bytes_in(block.bytes), block.bytes.size());
  }

  bool prepares_blocks() const override { return true; }

  void append(const Block& block, const ByteSink& sink) override {
    constexpr std::string_view kHeader("\x1f\x8b\x08\0\0\0\0\0\0\x03", 10);
    if (!std::exchange(has_header_, true)) sink(kHeader);
    sink(block.prepared);
    checksum_ = crc32_combine(checksum_, block.checksum, static_cast<z_off_t>(block.bytes.size()));
    size_ += block.bytes.size();
    if (!block.is_last) return;
    std::string trailer;
    for (const uint32_t word : {checksum_, size_}) {
      for (int shift = 0; shift < 32; shift += 8) trailer += static_cast<char>(word >> shift);
    }
    sink(trailer);
  }

 private:
  static const Bytef* bytes_in(const std::string& text) {
    return reinterpret_cast<const Bytef*>(text.data());
  }

  bool has_header_ = false;
  uint32_t checksum_ = 0;
  uint32_t size_ = 0;
};

}  // namespace

std::unique_ptr<Decoder> make_gzip_decoder() { return std::make_unique<ZlibDecoder>(kGzipWrapper); }
std::unique_ptr<Decoder> make_deflate_decoder() {
  return std::make_unique<ZlibDecoder>(kZlibWrapper);
}
std::unique_ptr<Encoder> make_gzip_encoder() { return std::make_unique<GzipEncoder>(); }

}  // namespace rjl
