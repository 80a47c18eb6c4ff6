#pragma once

#include <compare>
#include <tuple>
#include <vector>

#include "core/base/function_ref.h"
#include "core/io/spool.h"

namespace rjl {

/// Sorts any number of keys, each with a number, in constant memory. Keys that do not fit in memory
/// go to a Spool in sorted runs, which are merged when they are read.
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

  KeySorter(Order order, size_t large_size)
      : order_(order), most_bytes_(16 * large_size), runs_(large_size) {}

  void add(std::string_view key, uint64_t number);

  /// Visits the entries in order of key and then number. Stops and returns false as soon as `visit`
  /// returns false.
  bool all_of(FunctionRef<bool(const Entry&)> visit);
  /// Visits each entry whose key comes again with a higher number.
  void for_each_repeated(FunctionRef<void(const Entry&)> visit);

 private:
  void end_run();
  bool merge_runs(FunctionRef<bool(const Entry&)> visit) const;

  Order order_;
  size_t most_bytes_;
  size_t bytes_ = 0;
  Arena keys_;
  std::vector<Entry> entries_;
  Spool runs_;
  std::vector<uint64_t> run_ends_;
};

}  // namespace rjl
