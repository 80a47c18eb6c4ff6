#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rjl::json {

/// Finds where a value or key ends, without parsing it, in text that arrives in pieces.
class DelimiterScanner {
 public:
  /// The offset of the next `,`, `:`, `]` or `}` that is in no string and no bracket opened since
  /// the last one found. Gives npos if `text` holds none: go on with the text that follows.
  size_t find(std::string_view text);

  /// The number of brackets that are open.
  size_t depth() const { return depth_; }

 private:
  size_t find_in_stride(const char* bytes, size_t size);
  uint64_t escaped_bytes(uint64_t backslashes, size_t size);

  size_t depth_ = 0;
  bool in_string_ = false;
  bool after_backslash_ = false;
};

}  // namespace rjl::json
