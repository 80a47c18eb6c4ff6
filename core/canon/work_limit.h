#pragma once

#include <algorithm>

#include "core/base/error.h"
#include "core/options/options.h"

namespace rjl::canon {

/// Enforces maxCanonicalWork. It counts the work of telling apart blank nodes that have the same
/// first degree hash. One unit is a look at one statement or node, or the hashing of one block.
class WorkLimit {
 public:
  /// The allowance grows with a large dataset, so that size alone is no reason for a refusal.
  WorkLimit(const Options& options, size_t statement_count)
      : per_portion_(options.max_canonical_work) {
    const size_t portions = std::max<size_t>(1, (statement_count + kPortion - 1) / kPortion);
    left_ = per_portion_ > SIZE_MAX / portions ? SIZE_MAX : per_portion_ * portions;
  }

  void spend(size_t steps) {
    if (steps > left_) {
      throw limit_error("the work of telling alike blank nodes apart", per_portion_,
                        "maxCanonicalWork");
    }
    left_ -= steps;
  }

  void spend_on_hashing(std::string_view text) { spend(text.size() / kBlockSize + 1); }

 private:
  /// The allowance is granted once for each portion of this many statements.
  static constexpr size_t kPortion = 250'000;
  static constexpr size_t kBlockSize = 64;

  size_t per_portion_;
  size_t left_;
};

}  // namespace rjl::canon
