#pragma once

#include <string_view>

namespace rjl::html {

/// Refuses a page whose elements nest far deeper than `max_depth`. Gumbo has no such limit, and its
/// time grows with the square of the depth.
void check_html_depth(std::string_view page, size_t max_depth);

}  // namespace rjl::html
