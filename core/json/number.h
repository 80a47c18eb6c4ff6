#pragma once

#include <string>
#include <string_view>

// Conversions of JSON numbers, none of which depends on the locale.
namespace rjl::json {

/// Whether a number is written with no fraction and no exponent.
bool is_plain_integer(std::string_view number);

/// A number beyond the range of a double gives infinity or zero.
double to_double(std::string_view number);
bool fits_double(std::string_view number);

bool same_number(std::string_view a, std::string_view b);

/// The shortest text for a finite number, as in RFC 8785.
std::string format_number(double number);

}  // namespace rjl::json
