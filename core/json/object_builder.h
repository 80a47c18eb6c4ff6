#pragma once

#include "core/base/text_map.h"
#include "core/json/value.h"

namespace rjl::json {

/// An object under construction, whose members keep the order in which they are first named.
class ObjectBuilder {
 public:
  explicit ObjectBuilder(Arena& arena, size_t expected_members = 0) : arena_(&arena) {
    slots_.reserve(arena, expected_members);
  }

  void reserve(size_t members) { slots_.reserve(*arena_, members); }

  bool has(const HashedText& key) const { return slots_.find(key) != nullptr; }
  bool empty() const { return slots_.empty(); }

  /// Replaces what the key held.
  void set(const HashedText& key, const Value& value) {
    Slot& held = slot(key);
    held.single = value;
    held.is_single = true;
  }

  /// Adds a value, or the items of an array, to what the key holds. A single value is not wrapped
  /// in an array unless `as_array` is set. See https://www.w3.org/TR/json-ld11-api/#dfn-add-value.
  void add(const HashedText& key, const Value& value, bool as_array);

  /// Sets a value that exists only while it is visited. The series must yield exactly that one
  /// value. The built object then waits (see Value).
  void set_lazy(const HashedText& key, const Series<Value>& value) { slot(key).waiting = &value; }

  /// The object that the key holds, made on first use.
  ObjectBuilder& nested(const HashedText& key);

  /// Sorts the members by key, but leaves the first `leading` in place.
  void sort_after(size_t leading) { slots_.sort_by_key(*arena_, leading); }
  size_t size() const { return slots_.size(); }

  Value build() const;

 private:
  struct Slot {
    Value single;
    ArenaVector<Value> several;
    ObjectBuilder* object = nullptr;
    const Series<Value>* waiting = nullptr;
    bool is_single = false;
  };

  static Value value_of(const Slot& held);
  Slot& slot(const HashedText& key) { return slots_.find_or_add(*arena_, key); }

  Arena* arena_;
  TextMap<Slot> slots_;
};

}  // namespace rjl::json
