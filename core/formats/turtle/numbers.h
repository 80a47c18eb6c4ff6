#pragma once

#include <string_view>

#include "core/base/text.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {

struct Number {
  /// 0 if there is no number.
  size_t length = 0;
  std::string_view datatype;
};

/// The longest INTEGER, DECIMAL or DOUBLE at the start of `text`.
inline Number number_at(std::string_view text) {
  const auto has = [&](size_t at, char one, char other) {
    return at < text.size() && (text[at] == one || text[at] == other);
  };
  const auto after_digits = [&](size_t at) {
    while (at < text.size() && is_digit(text[at])) ++at;
    return at;
  };
  const size_t start = has(0, '+', '-');
  const size_t point = after_digits(start);
  const size_t end = has(point, '.', '.') ? after_digits(point + 1) : point;
  const bool has_fraction = end > point + 1;
  if (point == start && !has_fraction) return {};
  if (has(end, 'e', 'E')) {
    const size_t exponent = end + 1 + has(end + 1, '+', '-');
    if (after_digits(exponent) > exponent) return {after_digits(exponent), rdf::kXsdDouble};
  }
  return has_fraction ? Number{end, rdf::kXsdDecimal} : Number{point, rdf::kXsdInteger};
}

}  // namespace rjl::turtle
