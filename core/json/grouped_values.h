#pragma once

#include "core/io/key_sorter.h"
#include "core/json/value.h"

namespace rjl::json {

/// Groups any number of values by key, where the keys come in any order. The values are stored as
/// JSON text in a Spool, so they need not fit in memory.
class GroupedValues {
 public:
  explicit GroupedValues(size_t large_size) : large_size_(large_size) {}

  void add(std::string_view key, const Value& value);

  /// Visits the keys in the order in which they first came, each with an array of its values. A
  /// key with a single value gets that value without an array, unless `as_array` is set.
  bool all_groups(bool as_array, Series<Member>::Visitor visit);

 private:
  void sort_by_arrival(KeySorter& sorted);
  bool all_values(std::span<const uint64_t> ends, Series<Value>::Visitor visit);

  size_t large_size_;
  /// For each value: its text in square brackets, followed by the offset at which that text begins.
  Spool texts_{large_size_};
  Output output_{[this](std::string_view bytes) { texts_.append(bytes); }};
  /// Each key with the offset at which the text of its value ends.
  KeySorter keys_{KeySorter::Order::any, large_size_};
};

}  // namespace rjl::json
