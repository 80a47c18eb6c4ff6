#pragma once

#include <string_view>

// A *slip* is a common mistake in published JSON whose meaning is still clear, such as a comment, a
// trailing comma or a no-break space. The option `lenient` *mends* slips: it warns, and reads what
// was meant.
//
// These functions recognise slips between tokens, for the Repairer to remove them and for the
// Parser to name them in errors. A length is that of the slip at the start of `text`, or 0.
namespace rjl::json {

/// White space that JSON does not know, such as a no-break space.
size_t length_of_odd_space(std::string_view text);

/// What opens or closes a CDATA section or an HTML comment.
size_t length_of_wrapper(std::string_view text);

inline bool starts_comment(std::string_view text) {
  return text.starts_with("//") || text.starts_with("/*");
}

}  // namespace rjl::json
