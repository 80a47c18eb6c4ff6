#pragma once

#include <vector>

#include "core/base/function_ref.h"
#include "core/base/spool.h"

namespace rjl {

/// Sorts any number of keys, each with a number, in constant memory: what does not fit goes to a
/// spool in sorted runs, which are merged.
class KeySorter {
 public:
  enum class Order {
    by_key,
    /// Equal keys come together. This is quicker, but differs from run to run.
    any,
  };

  struct Entry {
    uint32_t rank;
    std::string_view key;
    uint64_t number;

    auto operator<=>(const Entry&) const = default;
  };

  explicit KeySorter(Order order) : order_(order) {}

  void add(std::string_view key, uint64_t number);

  /// Visits them in order of key and number, until `visit` returns false. Says whether it never
  /// did.
  bool all_of(FunctionRef<bool(const Entry&)> visit);
  /// Visits each entry whose key comes again with a higher number.
  void for_each_repeated(FunctionRef<void(const Entry&)> visit);

 private:
  void end_run();
  bool merge_runs(FunctionRef<bool(const Entry&)> visit) const;

  Order order_;
  size_t most_bytes_ = 16 * large_size();
  size_t bytes_ = 0;
  Arena keys_;
  std::vector<Entry> entries_;
  Spool runs_;
  std::vector<uint64_t> run_ends_;
};

}  // namespace rjl
