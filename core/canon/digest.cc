#include "core/canon/digest.h"

#include <algorithm>

namespace rjl::canon {

Digest digest_of(std::span<const std::string_view> pieces, HashAlgorithm algorithm) {
  Digest digest;
  auto* const result = reinterpret_cast<uint8_t*>(digest.bytes_.data());
  if (algorithm == HashAlgorithm::sha256) {
    sha256_ctx state;
    sha256_init(&state);
    for (const std::string_view piece : pieces)
      sha256_update(&state, piece.size(), reinterpret_cast<const uint8_t*>(piece.data()));
    sha256_digest(&state, digest.size_ = SHA256_DIGEST_SIZE, result);
  } else {
    sha384_ctx state;
    sha384_init(&state);
    for (const std::string_view piece : pieces)
      sha384_update(&state, piece.size(), reinterpret_cast<const uint8_t*>(piece.data()));
    sha384_digest(&state, digest.size_ = SHA384_DIGEST_SIZE, result);
  }
  return digest;
}

void append_hexadecimal(std::string& text, std::string_view bytes) {
  static constexpr auto kPairs = [] {
    constexpr std::string_view kDigits = "0123456789abcdef";
    std::array<std::array<char, 2>, 256> pairs{};
    for (size_t byte = 0; byte < pairs.size(); ++byte)
      pairs[byte] = {kDigits[byte / 16], kDigits[byte % 16]};
    return pairs;
  }();
  const size_t start = text.size();
  text.resize(start + 2 * bytes.size());
  char* out = text.data() + start;
  for (const char byte : bytes)
    out = std::copy_n(kPairs[static_cast<unsigned char>(byte)].data(), 2, out);
}

}  // namespace rjl::canon
