#include "core/json/number.h"

#include <charconv>
#include <cmath>
#include <utility>

#include "core/base/text.h"

namespace rjl::json {
namespace {

/// For a number that does not fit a double: whether it is too large, rather than too small.
bool is_huge(std::string_view number) {
  const size_t exponent_at = std::min(number.find_first_of("eE"), number.size());
  const std::string_view mantissa = number.substr(0, exponent_at);
  const auto magnitude = static_cast<double>(before(mantissa, '.').size()) -
                         static_cast<double>(mantissa.find_first_of("123456789"));
  double exponent = 0;
  for (const char c : number.substr(exponent_at)) {
    if (is_digit(c)) exponent = exponent * 10 + (c - '0');
  }
  return magnitude + (contains(number.substr(exponent_at), '-') ? -exponent : exponent) > 0;
}

std::errc parse(std::string_view number, double& value) {
  return std::from_chars(number.data(), number.data() + number.size(), value).ec;
}

}  // namespace

bool is_plain_integer(std::string_view number) {
  return consists_of(number.substr(number.starts_with('-')), is_digit);
}

double to_double(std::string_view number) {
  double value = 0;
  if (parse(number, value) != std::errc::result_out_of_range) return value;
  return std::copysign(is_huge(number) ? HUGE_VAL : 0.0, number.starts_with('-') ? -1.0 : 1.0);
}

bool fits_double(std::string_view number) {
  double value = 0;
  return parse(number, value) == std::errc();
}

bool same_number(std::string_view a, std::string_view b) {
  // Long integers that round to one double still give different literals.
  if (is_plain_integer(a) && is_plain_integer(b) && to_double(a) != 0) return a == b;
  return to_double(a) == to_double(b);
}

std::string format_number(double number) {
  constexpr int kMostWholeDigits = 21;
  constexpr int kMostLeadingZeros = 5;
  if (number == 0) return "0";
  if (number < 0) return concat("-", format_number(-number));
  char buffer[32];
  const std::string_view scientific(
      buffer, std::to_chars(buffer, std::end(buffer), number, std::chars_format::scientific).ptr);
  const std::string_view mantissa = before(scientific, 'e');
  const int exponent = std::stoi(std::string(after(scientific, 'e')));
  std::string digits = concat(before(mantissa, '.'), after(mantissa, '.'));
  const int whole = exponent + 1;
  if (whole > kMostWholeDigits || -whole > kMostLeadingZeros) {
    return concat(mantissa, exponent < 0 ? "e" : "e+", std::to_string(exponent));
  }
  if (whole <= 0) return concat("0.", std::string(-whole, '0'), digits);
  if (std::cmp_less(whole, digits.size())) return digits.insert(whole, ".");
  digits.resize(whole, '0');
  return digits;
}

}  // namespace rjl::json
