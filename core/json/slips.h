#pragma once

#include <string_view>

// The slips that the mender removes from between tokens, and that the parser names. Each function
// gives the length of the one that `text` starts with, or 0.
namespace rjl::json {

/// White space that JSON does not know, such as a no-break space.
size_t length_of_odd_space(std::string_view text);

/// What opens or closes a CDATA section or an HTML comment.
size_t length_of_wrapper(std::string_view text);

inline bool starts_comment(std::string_view text) {
  return text.starts_with("//") || text.starts_with("/*");
}

}  // namespace rjl::json
