#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/base/arena.h"
#include "core/base/hash.h"
#include "core/base/position.h"
#include "core/base/series.h"

namespace rjl::json {

enum class Type : uint8_t { null, boolean, number, string, array, object };

struct Member;

/// A JSON value with its place in the source. It owns nothing: its text and its parts lie in the
/// source or in an arena. A number is kept as the text that was written.
///
/// An array or object *waits* if its parts are not in memory, but come from a Series that parses or
/// makes them on every visit. That is how large values are handled (see large_size.h). items(),
/// members() and find() throw on a waiting value: use all_items(), all_members() or the for_each
/// functions, which work on both kinds.
class Value {
 public:
  Value() = default;

  static Value null(Position position = {}) { return scalar(Type::null, "null", position); }
  static Value boolean(bool truth, Position position = {}) {
    return scalar(Type::boolean, truth ? "true" : "false", position);
  }
  static Value number(std::string_view text, Position position = {}) {
    return scalar(Type::number, text, position);
  }
  static Value string(std::string_view text, Position position = {}) {
    return scalar(Type::string, text, position);
  }
  static Value scalar(Type type, std::string_view text, Position position) {
    return {type, text.data(), text.size(), position};
  }
  static Value array(std::span<const Value> items = {}, Position position = {}) {
    return {Type::array, items.data(), items.size(), position};
  }
  static Value object(std::span<const Member> members, Position position = {});

  static Value lazy(const Series<Value>& items, Position position = {}) {
    return Value(Type::array, &items, 0, position).as_lazy();
  }
  static Value lazy(const Series<Member>& members, Position position = {}) {
    return Value(Type::object, &members, 0, position).as_lazy();
  }

  bool is_lazy() const { return is_lazy_; }
  Type type() const { return type_; }
  bool is_null() const { return type_ == Type::null; }
  bool is_boolean() const { return type_ == Type::boolean; }
  bool is_number() const { return type_ == Type::number; }
  bool is_string() const { return type_ == Type::string; }
  bool is_array() const { return type_ == Type::array; }
  bool is_object() const { return type_ == Type::object; }
  bool is_structured() const { return type_ >= Type::array; }
  bool is_true() const { return is_boolean() && text() == "true"; }
  bool is_string(std::string_view wanted) const { return is_string() && text() == wanted; }

  Position position() const { return position_; }
  /// A string's content, or the spelling of another scalar.
  std::string_view text() const { return {static_cast<const char*>(data_), size_}; }
  /// An array's items. Any other value is its own single item.
  std::span<const Value> items() const {
    if (!is_array()) return {this, 1};
    if (is_lazy_) refuse_lazy();
    return {static_cast<const Value*>(data_), size_};
  }
  /// An object's members. Any other value has none.
  std::span<const Member> members() const;
  const Value* find(std::string_view key) const;

  /// Visits the items. Stops and returns false as soon as `visit` returns false.
  template <class Visit>
  bool all_items(Visit visit) const {
    if (is_lazy_ && is_array()) return static_cast<const Series<Value>*>(data_)->all_of(visit);
    return std::ranges::all_of(items(), visit);
  }
  template <class Visit>
  bool all_members(Visit visit) const;

  /// A quick visit for looking at the keys of an object. If the object waits, nested arrays and
  /// objects may come empty and unchecked, a repeated key may come each time, and positions may be
  /// meaningless.
  void skim_members(FunctionRef<void(const Member&)> visit) const;

  /// For the value of the member of this object that is being visited: the same value, for as long
  /// as `arena` and this object last. If it is of some size and its text is stored, it waits.
  Value lasting_copy_of(const Value& visited, Arena& arena) const;

  template <class Visit>
  void for_each_item(Visit visit) const {
    all_items(never_stopping(visit));
  }
  template <class Visit>
  void for_each_member(Visit visit) const {
    all_members(never_stopping(visit));
  }

 private:
  Value(Type type, const void* data, size_t size, Position position)
      : data_(data), size_(static_cast<uint32_t>(size)), type_(type), position_(position) {
    if (size > UINT32_MAX) throw std::bad_alloc();
  }

  Value as_lazy() {
    is_lazy_ = true;
    return *this;
  }
  /// Throws, so that code which forgets that a value can wait does not mistake it for an empty one.
  [[noreturn]] static void refuse_lazy();

  const void* data_ = "null";
  uint32_t size_ = 4;
  Type type_ = Type::null;
  bool is_lazy_ = false;
  Position position_;
};

struct Member {
  HashedText key;
  Position position;
  Value value;

  std::string_view name() const { return key.text(); }
  Value key_as_value() const { return Value::string(name(), position); }
};

/// The members of an object whose text can be read again.
class StoredMembers : public Series<Member> {
 public:
  /// The value of the member that is being visited, as one that waits. Absent if it is too small
  /// for that to pay.
  virtual std::optional<Value> as_lazy(const Value& visited, Arena& arena) const = 0;

 protected:
  ~StoredMembers() = default;
};

inline Value Value::object(std::span<const Member> members, Position position) {
  return {Type::object, members.data(), members.size(), position};
}

inline std::span<const Member> Value::members() const {
  if (!is_object()) return {};
  if (is_lazy_) refuse_lazy();
  return {static_cast<const Member*>(data_), size_};
}

template <class Visit>
bool Value::all_members(Visit visit) const {
  if (is_lazy_ && is_object()) return static_cast<const Series<Member>*>(data_)->all_of(visit);
  return std::ranges::all_of(members(), visit);
}

inline const Value* Value::find(std::string_view key) const {
  for (const Member& member : members()) {
    if (member.name() == key) return &member.value;
  }
  return nullptr;
}

template <class T>
std::span<T> copy_span(std::span<const T> items, Arena& arena) {
  T* const copy = arena.allocate_array<T>(items.size());
  if (!items.empty()) std::memcpy(static_cast<void*>(copy), items.data(), items.size_bytes());
  return {copy, items.size()};
}

/// A copy that refers to nothing outside `arena`, and in which nothing waits.
Value deep_copy(const Value& value, Arena& arena);

/// Like deep_copy(), but returns a waiting value as it is.
Value shallow_copy(const Value& value, Arena& arena);

/// Parses the waiting parts of a value that is about to be dropped, so that a syntax error in them
/// is still reported.
void read_through(const Value& value);

/// An object's members in code point order.
std::span<const Member> sorted_members(const Value& object, Arena& arena);

/// Compares two values, ignoring the order of members and the spelling of numbers.
bool equivalent(const Value& a, const Value& b);

/// Equivalent values have the same hash.
uint64_t hash_of(const Value& value);

}  // namespace rjl::json
