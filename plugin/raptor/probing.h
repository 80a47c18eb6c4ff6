#pragma once

#include <malloc.h>

#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

// Tools for finding out, at run time, how another library has laid out a private struct.
namespace rjl::plugin {

template <class T, class Object>
T& at(Object* object, size_t offset) {
  return *reinterpret_cast<T*>(reinterpret_cast<char*>(object) + offset);
}

/// `object` must come from malloc.
inline std::span<const unsigned char> memory_of(void* object) {
  return {static_cast<const unsigned char*>(object), malloc_usable_size(object)};
}

/// The offset of a field that holds the pointer `wanted`. Only offsets with at least `before` bytes
/// before them, and `after` bytes from them to the end, are tried.
inline std::optional<size_t> find_pointer(void* object, const void* wanted, size_t before = 0,
                                          size_t after = sizeof(void*)) {
  const auto memory = memory_of(object);
  for (size_t offset = before; offset + after <= memory.size(); offset += sizeof wanted) {
    if (std::memcmp(&memory[offset], &wanted, sizeof wanted) == 0) return offset;
  }
  return std::nullopt;
}

/// A callback that returns its own number, to show which slot of a factory was called. It may be
/// passed any arguments: in every calling convention that Raptor runs under, they are ignored.
template <int kNumber>
intptr_t answer() {
  return kNumber;
}

template <class Slot>
void plant(Slot& slot, intptr_t (*callback)()) {
  std::memcpy(&slot, &callback, sizeof slot);
}

}  // namespace rjl::plugin
