#pragma once

#include <cstddef>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>

#include "core/base/copy_text.h"

namespace rjl {

/// Memory that is handed out piece by piece and given back all at once. No destructor is run.
class Arena {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  void* allocate(size_t bytes) {
    bytes = (bytes + kAlignment - 1) & ~(kAlignment - 1);
    if (bytes >= static_cast<size_t>(end_ - next_)) return allocate_in_new_block(bytes);
    return std::exchange(next_, next_ + bytes);
  }

  template <class T>
  T* allocate_array(size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    return static_cast<T*>(allocate(count * sizeof(T)));  // NOLINT(bugprone-sizeof-expression)
  }

  template <class T, class... Arguments>
  T& make(Arguments&&... arguments) {
    return *new (allocate_array<T>(1)) T(std::forward<Arguments>(arguments)...);
  }

  template <class... Pieces>
  std::string_view join(const Pieces&... pieces) {
    const size_t size = (std::string_view(pieces).size() + ...);
    char* const start = allocate_array<char>(size);
    char* out = start;
    ((out = copy_text(out, pieces)), ...);
    return {start, size};
  }

  std::string_view copy(std::string_view text) { return join(text); }

  /// Forgets every allocation, keeping one block for the next round.
  void reset();

  size_t bytes_held() const { return bytes_held_; }

 private:
  struct Block {
    Block* older;
    size_t size;
  };
  static constexpr size_t kAlignment = 8;

  void* allocate_in_new_block(size_t bytes);
  void release(Block* block);

  Block* newest_ = nullptr;
  char* next_ = nullptr;
  char* end_ = nullptr;
  size_t bytes_held_ = 0;
};

}  // namespace rjl
