#pragma once

#include <cstddef>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>

#include "core/base/text.h"

namespace rjl {

/// Memory that is handed out piece by piece and given back all at once.
class Arena {
  struct Block;
  struct Cleanup;

 public:
  /// Frees, when it ends, everything that was allocated during its life. A container that is older
  /// than the scope must therefore not grow inside the scope.
  class Scope {
   public:
    explicit Scope(Arena& arena)
        : arena_(arena), block_(arena.newest_), next_(arena.next_), cleanup_(arena.cleanups_) {}
    Scope(const Scope&) = delete;
    ~Scope() {
      if (arena_.newest_ != block_ || arena_.cleanups_ != cleanup_)
        arena_.go_back_to(block_, cleanup_);
      arena_.next_ = next_;
    }

   private:
    Arena& arena_;
    Block* block_;
    char* next_;
    Cleanup* cleanup_;
  };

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

  /// Like make(), for an object that may have a destructor. The arena runs the destructor when it
  /// frees the memory.
  template <class T, class... Arguments>
  T& own(Arguments&&... arguments) {
    if constexpr (std::is_trivially_destructible_v<T>) {
      return make<T>(std::forward<Arguments>(arguments)...);
    } else {
      struct Owned : Cleanup {
        T object;
      };
      static_assert(alignof(Owned) <= kAlignment);
      auto* const owned = new (allocate(sizeof(Owned)))
          Owned{{nullptr, [](Cleanup& self) { static_cast<Owned&>(self).~Owned(); }},
                T(std::forward<Arguments>(arguments)...)};
      owned->older = std::exchange(cleanups_, owned);
      return owned->object;
    }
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

  /// Frees every allocation, but keeps one block for reuse.
  void reset();

  size_t bytes_held() const { return bytes_held_; }

 private:
  struct Block {
    Block* older;
    size_t size;
  };
  struct Cleanup {
    Cleanup* older;
    void (*run)(Cleanup&);
  };
  static constexpr size_t kAlignment = 8;

  void* allocate_in_new_block(size_t bytes);
  void go_back_to(Block* block, Cleanup* cleanup);

  Block* newest_ = nullptr;
  /// A freed block that is kept for reuse.
  Block* spare_ = nullptr;
  Cleanup* cleanups_ = nullptr;
  char* next_ = nullptr;
  char* end_ = nullptr;
  size_t bytes_held_ = 0;
};

}  // namespace rjl
