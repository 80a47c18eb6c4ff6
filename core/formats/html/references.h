#pragma once

#include <string>
#include <string_view>

namespace rjl::html {

/// Where the text stands. In an attribute, a name without a semicolon is not decoded before `=`, a
/// letter or a digit, as in `?a=1&copy=2`.
enum class Within { text, attribute };

/// Replaces character references, such as `&amp;` and `&#43;`, by their characters in UTF-8.
std::string decode_references(std::string_view text, Within within);

/// The same for text that arrives in pieces.
class ReferenceDecoder {
 public:
  std::string decode(std::string_view piece, bool is_last);

 private:
  /// The start of a reference that may go on.
  std::string held_;
};

}  // namespace rjl::html
