#pragma once

#include <cstdint>
#include <string_view>

namespace rjl::html {

/// The groups of HTML elements that tree construction tells apart. An element may be in several.
enum Kind : uint16_t {
  /// Has no content, or is not opened by its tag.
  kVoid = 1 << 0,
  /// The end tag of an ordinary element does not reach past it.
  kSpecial = 1 << 1,
  /// Bounds the scope in which most end tags look for their element.
  kScope = 1 << 2,
  kFormatting = 1 << 3,
  kClosesParagraph = 1 << 4,
  kListItem = 1 << 5,
  /// Its start tag ends svg or MathML content.
  kLeavesForeign = 1 << 6,
  kTablePart = 1 << 7,
  kRawText = 1 << 8,
};

/// A hash of an element's name, which is used in place of the name.
constexpr uint64_t name_code(std::string_view name) {
  uint64_t code = name.size();
  for (const char c : name) code = (code ^ static_cast<unsigned char>(c)) * 0x9e3779b97f4a7c15 + 1;
  return code;
}

/// The Kind bits of an element.
uint16_t kinds_of(uint64_t name_code);

}  // namespace rjl::html
