#include "core/io/compression.h"

#include "core/base/text.h"
#include "core/io/codecs.h"

namespace rjl {
namespace {

std::vector<Compression> make_compressions() {
  using std::string_view_literals::operator""sv;
  return {
      {"gzip", {".gz", ".gzip"}, {"\x1f\x8b"}, make_gzip_decoder, make_gzip_encoder},
      {"bzip2",
       {".bz2", ".bzip2"},
       {"BZh?1AY&SY", "BZh?\x17rE8P\x90"},
       make_bzip2_decoder,
       make_bzip2_encoder},
      {"xz", {".xz"}, {"\3757zXZ\0"sv}, make_xz_decoder, make_xz_encoder},
      // The second is a frame to skip, which pzstd starts with.
      {"zstd",
       {".zst", ".zstd"},
       {"\x28\xb5\x2f\xfd", "?\x2a\x4d\x18"},
       make_zstd_decoder,
       make_zstd_encoder},
      {"deflate", {}, {}, make_deflate_decoder},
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
