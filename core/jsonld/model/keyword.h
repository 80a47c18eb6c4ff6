#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "core/base/containers.h"
#include "core/base/text.h"

namespace rjl::jsonld {

enum class Keyword : uint8_t {
  /// Ordinary text.
  absent,
  base,
  container,
  context,
  direction,
  graph,
  id,
  import,
  included,
  index,
  json,
  language,
  list,
  nest,
  none,
  prefix,
  propagate,
  protected_,
  reverse,
  set,
  type,
  value,
  version,
  vocab,
  // Framing
  default_,
  embed,
  explicit_,
  omit_default,
  require_all,
};

inline constexpr size_t kKeywordCount = static_cast<size_t>(Keyword::require_all) + 1;

std::string_view name_of(Keyword keyword);
Keyword keyword_named(std::string_view text);

/// `@` and letters: a keyword, or reserved to become one.
inline bool has_keyword_form(std::string_view text) {
  return text.starts_with('@') && consists_of(text.substr(1), is_letter);
}

inline bool is_blank_id(std::string_view text) { return text.starts_with("_:"); }

using KeywordSet = EnumSet<Keyword>;

inline constexpr KeywordSet kFramingKeywords{Keyword::default_, Keyword::embed, Keyword::explicit_,
                                             Keyword::omit_default, Keyword::require_all};

enum class Direction : uint8_t { none, ltr, rtl };

constexpr std::string_view name_of(Direction direction) {
  if (direction == Direction::none) return {};
  return direction == Direction::ltr ? "ltr" : "rtl";
}

constexpr Direction direction_named(std::string_view text) {
  if (text == "ltr") return Direction::ltr;
  return text == "rtl" ? Direction::rtl : Direction::none;
}

}  // namespace rjl::jsonld
