#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rjl {

/// A place in a text. Lines and columns count from 1, and columns count characters, not bytes. Line
/// 0 means that the place is unknown.
struct Position {
  uint32_t line = 0;
  uint32_t column = 0;

  bool is_known() const { return line != 0; }
  bool operator==(const Position&) const = default;
};

inline constexpr Position kStartOfText{1, 1};

/// "line 3, column 7"
std::string to_string(Position position);

uint32_t count_line_feeds(std::string_view text);

/// The place just after `text`, which starts at `start`.
Position position_after(Position start, std::string_view text);

}  // namespace rjl
