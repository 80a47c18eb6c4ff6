#pragma once

#include <cstdint>
#include <string_view>

#include "core/json/outline.h"

namespace rjl::json {

/// Finds where a value or key ends, without parsing it, in text that arrives in pieces. Each
/// function gives npos if `text` does not hold the end: go on with the text that follows.
class DelimiterScanner {
 public:
  /// `is_relaxed` is for text whose strings may be in single quotes.
  explicit DelimiterScanner(bool is_relaxed = false) : is_relaxed_(is_relaxed) {}

  /// The offset of the next `,`, `:`, `]` or `}` that is in no string and no bracket opened since
  /// the last one found.
  size_t find(std::string_view text) { return scan(text, nullptr); }
  /// For a value that starts with a bracket: the offset of the one that closes it.
  size_t find_closer(std::string_view text, Outline& outline) { return scan(text, &outline); }

  /// The number of brackets that are open.
  size_t depth() const { return depth_; }

 private:
  size_t scan(std::string_view text, Outline* outline);
  uint64_t outside_strings(const char* bytes, size_t size);
  uint64_t outside_mixed_strings(const char* bytes, uint64_t escaped);
  uint64_t escaped_bytes(uint64_t backslashes, size_t size);

  bool is_relaxed_;
  size_t depth_ = 0;
  /// That of the string which is open, or zero.
  char quote_ = '\0';
  bool after_backslash_ = false;
};

}  // namespace rjl::json
