// Decompression: every compression, and zip and tar.
#include <cstdlib>

#include "core/io/archive.h"
#include "core/io/compressor.h"

namespace {

constexpr uint64_t kMostDecompressed = 1 << 20;

void refuse_if_too_many(uint64_t size) {
  if (size > kMostDecompressed)
    throw rjl::limit_error("the size", kMostDecompressed, "maxDocumentBytes");
}

/// Absent if the input is refused.
std::optional<std::string> decompressed(std::string_view input, size_t piece_size) {
  std::string bytes;
  rjl::Source source;
  source.set_limit(refuse_if_too_many);
  try {
    for (size_t at = 0; at <= input.size(); at += piece_size) {
      source.push(input.substr(at, piece_size), at + piece_size > input.size(),
                  [&](std::string_view piece) { bytes += piece; });
    }
  } catch (const rjl::Error&) {
    return std::nullopt;
  }
  return bytes;
}

void read_members(std::string_view input) {
  rjl::Source source(rjl::supply_from(input));
  source.set_limit(refuse_if_too_many);
  if (!rjl::Archive::is_archive(source.peek(rjl::Archive::kSignatureSize))) return;
  try {
    const rjl::Archive archive(
        source, [](std::string_view, uint64_t) { return true; }, refuse_if_too_many);
    for (const rjl::Archive::Member& member : archive.members()) {
      if (member.name.starts_with('/') || member.name.starts_with("../")) std::abort();
      if (archive.find(member.name) == &member)
        rjl::Source(archive.supply_from(member)).peek(kMostDecompressed);
    }
  } catch (const rjl::Error&) {
    return;
  }
}

/// What is compressed must come back. Compressing it also gives the fuzzer valid data to start
/// from.
void check_compressed_copy(std::string_view input) {
  const rjl::Compression& compression = rjl::compressions()[input.size() % 4];
  std::string compressed;
  rjl::Compressor compressor(compression, 1, [&](std::string_view piece) { compressed += piece; });
  compressor.feed(input);
  compressor.finish();
  if (decompressed(compressed, 5) != input) std::abort();
  const size_t cut = compressed.size() - 1 - input.size() % 4;
  if (decompressed(std::string_view(compressed).substr(0, cut), compressed.size())) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  const std::string_view input(bytes, size);
  const auto whole = decompressed(input, size + 1);
  const auto in_pieces = decompressed(input, 1 + size % 7);
  if (whole && in_pieces && whole != in_pieces) std::abort();
  read_members(input);
  if (size % 61 == 0 && !rjl::compression_of(input)) check_compressed_copy(input);
  return 0;
}
