#pragma once

#include <compare>
#include <tuple>
#include <vector>

#include "core/base/function_ref.h"
#include "core/io/spool.h"

namespace rjl {

/// Sorts any number of keys, each with a number, in constant memory. Keys that do not fit in memory
/// go to a Spool in sorted runs, which are merged when they are read: in several passes, if
/// there are too many to give each a buffer.
class KeySorter {
 public:
  enum class Order {
    by_key,
    /// Only brings equal keys together. This is quicker, but the order differs between processes.
    any,
  };

  struct Entry {
    /// The hash of the key under Order::any, and otherwise 0.
    uint32_t rank;
    std::string_view key;
    uint64_t number;

    bool operator==(const Entry&) const = default;
    std::strong_ordering operator<=>(const Entry& other) const {
      return std::tie(rank, key, number) <=> std::tie(other.rank, other.key, other.number);
    }
  };

  KeySorter(Order order, size_t large_size) : KeySorter(order, large_size, 16 * large_size) {}
  /// The keys that are held, and later the buffers of the merge, take about `most_bytes`.
  KeySorter(Order order, size_t large_size, size_t most_bytes)
      : order_(order), large_size_(large_size), most_bytes_(most_bytes), runs_(large_size) {}

  void add(std::string_view key, uint64_t number);

  /// Visits the entries in order of key and then number. Stops and returns false as soon as `visit`
  /// returns false.
  bool all_of(FunctionRef<bool(const Entry&)> visit);
  /// Visits each entry whose key comes again with a higher number.
  void for_each_repeated(FunctionRef<void(const Entry&)> visit);

 private:
  std::string_view store(std::string_view key);
  void end_run();
  void merge_groups_of(size_t count);
  /// Merges the runs from `first` up to, but not including, `end`.
  bool merge_runs(size_t first, size_t end, FunctionRef<bool(const Entry&)> visit) const;

  Order order_;
  size_t large_size_;
  size_t most_bytes_;
  size_t bytes_ = 0;
  /// From the second run on, keys go here while they fit, since new pages for each run are slow.
  LargeVector<char> reused_;
  size_t reused_size_ = 0;
  Arena keys_;
  LargeVector<Entry> entries_;
  Spool runs_;
  std::vector<uint64_t> run_ends_;
};

}  // namespace rjl
