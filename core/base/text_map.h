#pragma once

#include <bit>

#include "core/base/arena_vector.h"
#include "core/base/hash.h"

namespace rjl {

/// A hash map with text keys that lives in an arena and keeps the order of insertion. It does not
/// copy its keys, so their text must outlive the map. A small map is searched linearly; the hash
/// index is built only when the map outgrows that.
template <class T>
class TextMap {
 public:
  struct Entry {
    HashedText key;
    T value = {};
  };

  const T* find(const HashedText& key) const {
    if (!slots_) {
      for (const Entry& entry : entries_) {
        if (entry.key == key) return &entry.value;
      }
      return nullptr;
    }
    for (uint32_t slot = key.hash() & mask_; slots_[slot]; slot = (slot + 1) & mask_) {
      if ((slots_[slot] ^ key.hash()) & ~mask_) continue;
      const Entry& entry = entries_[(slots_[slot] & mask_) - 1];
      if (entry.key == key) return &entry.value;
    }
    return nullptr;
  }

  T* find(const HashedText& key) { return const_cast<T*>(std::as_const(*this).find(key)); }

  /// The three reads of memory that find() makes. Each needs the one before it.
  enum class Step { slot, entry, text };

  /// Starts a read without waiting for it, so that those for several keys overlap.
  void prefetch(const HashedText& key, Step step) const {
    if (!slots_) return;
    const uint32_t& slot = slots_[key.hash() & mask_];
    if (step == Step::slot) return __builtin_prefetch(&slot);
    if (!slot || (slot ^ key.hash()) & ~mask_) return;
    const Entry& entry = entries_[(slot & mask_) - 1];
    if (step == Step::entry) return __builtin_prefetch(&entry);
    __builtin_prefetch(entry.key.text().data());
  }

  /// The key must not be in the map yet. The returned reference is valid until the next addition.
  T& add(Arena& arena, const HashedText& key, const T& value) {
    return indexed(arena, entries_.emplace_back(arena, key, value));
  }

  T& find_or_add(Arena& arena, const HashedText& key) {
    T* const found = find(key);
    return found ? *found : indexed(arena, entries_.emplace_back(arena, key));
  }

  void reserve(Arena& arena, size_t capacity) { entries_.reserve(arena, capacity); }

  /// Sorts the entries from index `first` on, and leaves the earlier ones in place.
  void sort_by_key(Arena& arena, size_t first = 0) {
    const auto precedes = [](const Entry& a, const Entry& b) {
      return a.key.text() < b.key.text();
    };
    if (std::is_sorted(begin() + first, end(), precedes)) return;
    std::sort(begin() + first, end(), precedes);
    if (slots_) rebuild_index(arena);
  }

  size_t size() const { return entries_.size(); }
  bool empty() const { return entries_.empty(); }
  Entry* begin() { return entries_.begin(); }
  Entry* end() { return entries_.end(); }
  const Entry* begin() const { return entries_.begin(); }
  const Entry* end() const { return entries_.end(); }

 private:
  static constexpr size_t kLongestLine = 16;

  T& indexed(Arena& arena, Entry& newest) {
    if (slots_ && size() * 2 <= mask_) {
      index(size() - 1);
    } else if (size() > kLongestLine) {
      rebuild_index(arena);
    }
    return newest.value;
  }

  void index(size_t entry) {
    uint32_t slot = entries_[entry].key.hash() & mask_;
    while (slots_[slot]) slot = (slot + 1) & mask_;
    slots_[slot] = (entries_[entry].key.hash() & ~mask_) | static_cast<uint32_t>(entry + 1);
  }

  void rebuild_index(Arena& arena) {
    const size_t count = std::bit_ceil(size() * 3);
    slots_ = arena.allocate_array<uint32_t>(count);
    std::fill_n(slots_, count, 0);
    mask_ = static_cast<uint32_t>(count - 1);
    for (size_t entry = 0; entry < size(); ++entry) index(entry);
  }

  ArenaVector<Entry> entries_;
  /// The hash index, with linear probing; null while the map is small. An empty slot is 0. In any
  /// other, the bits within `mask_` hold the entry's index plus 1, and the remaining bits are those
  /// of the key's hash, so that a lookup can reject most other keys without reading their entries.
  uint32_t* slots_ = nullptr;
  uint32_t mask_ = 0;
};

}  // namespace rjl
