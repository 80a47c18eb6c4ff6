#pragma once

#include <cstdint>
#include <string_view>

#include "core/json/outline.h"

namespace rjl::json {

/// Finds where a value or a key ends, without parsing it, in text that arrives in pieces. If the
/// end is not in `text`, a function returns npos: call it again with the next piece.
class DelimiterScanner {
 public:
  /// `is_relaxed` is for text whose strings may be in single quotes.
  explicit DelimiterScanner(bool is_relaxed = false) : is_relaxed_(is_relaxed) {}

  /// The offset of the next `,`, `:`, `]` or `}` that is outside strings and nested brackets.
  size_t find(std::string_view text) { return scan(text, nullptr); }
  /// For a value that starts with a bracket: returns the offset of the closing bracket, and tells
  /// `outline` of every bracket on the way.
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
  /// The quote character of the open string, or zero outside strings.
  char quote_ = '\0';
  bool after_backslash_ = false;
};

}  // namespace rjl::json
