#pragma once

#include <nettle/sha2.h>

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "core/options/options.h"

namespace rjl::canon {

/// The bytes of a hash. Digests sort as their hexadecimal forms do.
class Digest {
 public:
  std::string_view bytes() const { return {bytes_.data(), size_}; }

 private:
  friend Digest digest_of(std::span<const std::string_view> pieces, HashAlgorithm algorithm);

  std::array<char, SHA384_DIGEST_SIZE> bytes_{};
  uint8_t size_ = 0;
};

Digest digest_of(std::span<const std::string_view> pieces, HashAlgorithm algorithm);
inline Digest digest_of(std::string_view text, HashAlgorithm algorithm) {
  return digest_of(std::span(&text, 1), algorithm);
}

/// Appends two lower-case digits for each byte.
void append_hexadecimal(std::string& text, std::string_view bytes);

}  // namespace rjl::canon
