#pragma once

#include "core/base/key_sorter.h"
#include "core/json/value.h"

namespace rjl::json {

/// Gathers any number of values under keys that come in any order. The values wait as text.
class GroupedValues {
 public:
  void add(std::string_view key, const Value& value);

  /// Visits the keys in order, each with an array of its values. Unless `as_array`, a single value
  /// stands alone.
  bool all_groups(bool as_array, Series<Member>::Visitor visit);

 private:
  bool all_values(std::span<const uint64_t> ends, Series<Value>::Visitor visit);

  /// The text of each value in brackets, and then the offset at which that began.
  Spool texts_;
  Output output_{[this](std::string_view bytes) { texts_.append(bytes); }};
  /// Each key with the offset at which the text of its value ends.
  KeySorter keys_{KeySorter::Order::by_key};
};

}  // namespace rjl::json
