#pragma once

#include <utility>

#include "core/base/large_memory.h"

namespace rjl::test {

/// While it lives, each World and each conversion in this process has this large size.
class ScopedLargeSize {
 public:
  explicit ScopedLargeSize(size_t size) : before_(std::exchange(current_, size)) {}
  ScopedLargeSize(const ScopedLargeSize&) = delete;
  ~ScopedLargeSize() { current_ = before_; }

  static size_t current() { return current_; }

 private:
  static inline size_t current_ = kUsualLargeSize;
  size_t before_;
};

}  // namespace rjl::test
