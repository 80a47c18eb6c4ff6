#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "core/base/text.h"

// Converts values to bytes and back, for temporary data that the same process reads again.
// decode_value() removes its value from the front of `bytes`.
namespace rjl {

template <class T>
void encode_value(std::string& bytes, const T& value) {
  static_assert(std::is_trivially_copyable_v<T>);
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class T>
T decode_value(std::string_view& bytes) {
  T value;
  std::memcpy(&value, bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

inline void encode_text(std::string& bytes, std::string_view text) {
  encode_value(bytes, static_cast<uint32_t>(text.size()));
  bytes += text;
}

}  // namespace rjl
