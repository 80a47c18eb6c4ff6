// The table of compressions, and their codecs. Every library but zlib is loaded on first use.
#include "core/io/compression.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <bit>

#include "core/base/shared_library.h"
#include "core/base/text.h"

namespace rjl {
namespace {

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

/// Compresses each block on its own, up to a byte boundary, so that the blocks can be joined. One
/// member for each block would be simpler, but some programs read only the first member of a file.
/// https://www.rfc-editor.org/rfc/rfc1952
class GzipEncoder : public Encoder {
 public:
  void prepare(Block& block) const override {
    // This is the highest level that takes the first good match, tuned to search longer than it
    // would. On N-Quads, that takes under half the time of gzip's usual level, for 12% more bytes.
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
    // This is the highest of the quick levels. The usual one takes many times as long as the
    // conversion.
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

template <class Base, class Codec, auto... kArguments>
std::unique_ptr<Base> make_codec() {
  return std::make_unique<Codec>(kArguments...);
}

std::vector<Compression> make_compressions() {
  using std::string_view_literals::operator""sv;
  return {
      {"gzip",
       {".gz", ".gzip"},
       {"\x1f\x8b"},
       make_codec<Decoder, ZlibDecoder, kGzipWrapper>,
       make_codec<Encoder, GzipEncoder>},
      {"bzip2",
       {".bz2", ".bzip2"},
       {"BZh?1AY&SY", "BZh?\x17rE8P\x90"},
       make_codec<Decoder, Bzip2Decoder>,
       make_codec<Encoder, Bzip2Encoder>},
      {"xz",
       {".xz"},
       {"\3757zXZ\0"sv},
       make_codec<Decoder, XzDecoder>,
       make_codec<Encoder, XzEncoder>},
      // The second signature is that of a skippable frame, which pzstd starts with.
      {"zstd",
       {".zst", ".zstd"},
       {"\x28\xb5\x2f\xfd", "?\x2a\x4d\x18"},
       make_codec<Decoder, ZstdDecoder>,
       make_codec<Encoder, ZstdEncoder>},
      // This one occurs only as a Content-Encoding of HTTP.
      {"deflate", {}, {}, make_codec<Decoder, ZlibDecoder, kZlibWrapper>},
      {"lz4", {".lz4"}, {"\x04\x22\x4d\x18"}},
      {"lzip", {".lz"}, {"LZIP\1"}},
      {"lzma", {".lzma"}, {"\x5d\0\0"sv}},
      {"lzop", {".lzo"}, {"\x89LZO"}},
      {"compress", {".z"}, {"\x1f\x9d"}},
      {"brotli", {".br"}},
      {"snappy", {".sz", ".snappy"}},
      {"7z", {".7z"}, {"7z\xbc\xaf\x27\x1c"}},
      {"rar", {".rar"}, {"Rar!\x1a\x07"}},
      // These two are read as archives, which have their own signatures.
      {"zip", {".zip"}},
      {"tar", {".tar", ".tgz", ".tbz", ".tbz2", ".txz", ".tzst"}},
  };
}

/// Compares only as many bytes as both have.
bool agrees_with(std::string_view signature, std::string_view bytes) {
  const size_t size = std::min(signature.size(), bytes.size());
  return std::ranges::equal(signature.substr(0, size), bytes.substr(0, size),
                            [](char wanted, char got) { return wanted == '?' || wanted == got; });
}

template <class Test>
const Compression* first_compression_with(std::vector<std::string_view> Compression::*marks,
                                          Test test) {
  for (const Compression& row : compressions()) {
    if (std::ranges::any_of(row.*marks, test)) return &row;
  }
  return nullptr;
}

}  // namespace

std::span<const Compression> compressions() {
  // Never freed, since a host may use Raptor while it exits.
  static const auto& kTable = *new std::vector<Compression>(make_compressions());
  return kTable;
}

bool is_too_short_to_tell(std::string_view first_bytes) {
  return first_compression_with(&Compression::signatures, [&](std::string_view signature) {
    return first_bytes.size() < signature.size() && agrees_with(signature, first_bytes);
  });
}

const Compression* compression_of(std::string_view first_bytes) {
  return first_compression_with(&Compression::signatures, [&](std::string_view signature) {
    return first_bytes.size() >= signature.size() && agrees_with(signature, first_bytes);
  });
}

const Compression* compression_for_file(std::string_view name) {
  const std::string lower = lower_case(name);
  return first_compression_with(&Compression::endings,
                                [&](std::string_view ending) { return lower.ends_with(ending); });
}

const Compression* compression_named(std::string_view name) {
  const auto found = std::ranges::find(compressions(), name, &Compression::name);
  return found == compressions().end() ? nullptr : &*found;
}

std::string name_within_compression(std::string_view name) {
  const Compression* compression = compression_for_file(name);
  return lower_case(compression && compression->make_decoder ? name.substr(0, name.rfind('.'))
                                                             : name);
}

}  // namespace rjl
