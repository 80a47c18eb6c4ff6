// https://www.w3.org/TR/rdf11-concepts/#xsd-datatypes
// https://www.w3.org/TR/xmlschema11-2/#built-in-datatypes
#include "core/lint/datatypes.h"

#include "core/rdf/iri.h"
#include "core/rdf/name_characters.h"
#include "core/rdf/vocabulary.h"

namespace rjl::lint {
namespace {

// The functions named take_... remove what they have recognised from the front of the text.

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  return take_front(text, std::ranges::find_if_not(text, is_digit) - text.begin());
}

// Numbers

bool is_integer(std::string_view text) { return consists_of(without_sign(text), is_digit); }

bool take_unsigned_decimal(std::string_view& text) {
  const bool has_whole_part = !take_digits(text).empty();
  const bool has_fraction = take(text, ".") && !take_digits(text).empty();
  return has_whole_part || has_fraction;
}

bool is_decimal(std::string_view text) {
  text = without_sign(text);
  return take_unsigned_decimal(text) && text.empty();
}

bool is_floating_point(std::string_view text) {
  if (text == "NaN" || without_sign(text) == "INF") return true;
  text = without_sign(text);
  return take_unsigned_decimal(text) &&
         (text.empty() || (to_lower(text[0]) == 'e' && is_integer(text.substr(1))));
}

/// Compares two integers of any length.
bool is_less(std::string_view a, std::string_view b) {
  const auto magnitude = [](std::string_view number) {
    return number.substr(std::min(number.find_first_not_of("+-0"), number.size()));
  };
  const bool is_a_negative = a.starts_with('-') && !magnitude(a).empty();
  const bool is_b_negative = b.starts_with('-') && !magnitude(b).empty();
  if (is_a_negative != is_b_negative) return is_a_negative;
  return is_a_negative ? is_shorter_or_less(magnitude(b), magnitude(a))
                       : is_shorter_or_less(magnitude(a), magnitude(b));
}

bool is_boolean(std::string_view text) {
  return text == "true" || text == "false" || text == "1" || text == "0";
}

// Dates and times

/// Takes exactly two digits, if they are within the range.
std::optional<int> take_two_digits(std::string_view& text, int least, int most) {
  if (text.size() < 2 || !is_digit(text[0]) || !is_digit(text[1])) return std::nullopt;
  const int number = (text[0] - '0') * 10 + (text[1] - '0');
  if (number < least || number > most) return std::nullopt;
  text.remove_prefix(2);
  return number;
}

/// Gives the last four digits, which decide whether it is a leap year. XSD 1.1 has a year 0.
std::optional<uint64_t> take_year(std::string_view& text) {
  take(text, "-");
  const std::string_view digits = take_digits(text);
  if (digits.size() < 4 || (digits.size() > 4 && digits[0] == '0')) return std::nullopt;
  return parse_unsigned(digits.substr(digits.size() - 4));
}

bool take_month_and_day(std::string_view& text, uint64_t year) {
  constexpr int kDays[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  const auto month = take_two_digits(text, 1, 12);
  return month && take(text, "-") &&
         take_two_digits(text, 1, kDays[*month - 1] + (*month == 2 && is_leap));
}

bool take_date(std::string_view& text) {
  const auto year = take_year(text);
  return year && take(text, "-") && take_month_and_day(text, *year);
}

bool take_time(std::string_view& text) {
  if (take(text, "24:00:00"))
    return !take(text, ".") || consists_of(take_digits(text), [](char c) { return c == '0'; });
  return take_two_digits(text, 0, 23) && take(text, ":") && take_two_digits(text, 0, 59) &&
         take(text, ":") && take_two_digits(text, 0, 59) &&
         (!take(text, ".") || !take_digits(text).empty());
}

bool is_zone_or_empty(std::string_view text) {
  if (text.empty() || text == "Z") return true;
  if (!take(text, "+") && !take(text, "-")) return false;
  return text == "14:00" || (take_two_digits(text, 0, 13) && take(text, ":") &&
                             take_two_digits(text, 0, 59) && text.empty());
}

bool is_date(std::string_view text) { return take_date(text) && is_zone_or_empty(text); }

bool is_time(std::string_view text) { return take_time(text) && is_zone_or_empty(text); }

bool is_date_time(std::string_view text) {
  return take_date(text) && take(text, "T") && is_time(text);
}

bool is_date_time_stamp(std::string_view text) {
  return take_date(text) && take(text, "T") && take_time(text) && !text.empty() &&
         is_zone_or_empty(text);
}

bool is_year(std::string_view text) { return take_year(text) && is_zone_or_empty(text); }

bool is_year_month(std::string_view text) {
  return take_year(text) && take(text, "-") && take_two_digits(text, 1, 12) &&
         is_zone_or_empty(text);
}

bool is_month(std::string_view text) {
  return take(text, "--") && take_two_digits(text, 1, 12) && is_zone_or_empty(text);
}

bool is_month_day(std::string_view text) {
  return take(text, "--") && take_month_and_day(text, 0) && is_zone_or_empty(text);
}

bool is_day(std::string_view text) {
  return take(text, "---") && take_two_digits(text, 1, 31) && is_zone_or_empty(text);
}

// Durations

/// Takes numbers with these units, in this order. Returns whether there was any.
bool take_amounts(std::string_view& text, std::string_view units) {
  const size_t size = text.size();
  for (const char unit : units) {
    std::string_view rest = text;
    const bool has_number = unit == 'S' ? take_unsigned_decimal(rest) : !take_digits(rest).empty();
    if (has_number && take(rest, {&unit, 1})) text = rest;
  }
  return text.size() < size;
}

bool is_duration_in(std::string_view text, std::string_view date_units,
                    std::string_view time_units) {
  take(text, "-");
  if (!take(text, "P")) return false;
  const bool has_date = take_amounts(text, date_units);
  return (take(text, "T") ? take_amounts(text, time_units) : has_date) && text.empty();
}

bool is_duration(std::string_view text) { return is_duration_in(text, "YMD", "HMS"); }
bool is_year_month_duration(std::string_view text) { return is_duration_in(text, "YM", ""); }
bool is_day_time_duration(std::string_view text) { return is_duration_in(text, "D", "HMS"); }

// Strings and binary data

/// Production Char of XML 1.1, which XSD 1.1 lets an implementation choose.
bool is_xml_text(std::string_view text) {
  return !contains(text, '\0') && !contains(text, "\uFFFE") && !contains(text, "\uFFFF");
}

bool is_normalized(std::string_view text) {
  return is_xml_text(text) && text.find_first_of("\t\r\n") == std::string_view::npos;
}

bool is_token(std::string_view text) {
  return is_normalized(text) && trim(text) == text && !contains(text, "  ");
}

bool is_name_token(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const utf8::Character next = utf8::decode(rest);
    if (!rdf::is_name_character(next.code) && next.code != ':' && next.code != '.') return false;
    rest.remove_prefix(next.length);
  }
  return !text.empty();
}

bool is_name(std::string_view text) {
  return is_name_token(text) &&
         (rdf::is_name_letter(utf8::decode(text).code) || text[0] == '_' || text[0] == ':');
}

bool is_name_without_colon(std::string_view text) { return is_name(text) && !contains(text, ':'); }

bool is_hex_binary(std::string_view text) {
  return text.size() % 2 == 0 && std::ranges::all_of(text, is_hex_digit);
}

/// The bits that the last character has beyond the last byte must be zero.
bool is_base64_binary(std::string_view text) {
  if (!is_token(text)) return false;
  std::string digits(text);
  std::erase(digits, ' ');
  if (digits.size() % 4 != 0) return false;
  const size_t padding = digits.ends_with("==") ? 2 : digits.ends_with('=');
  digits.resize(digits.size() - padding);
  if (padding > 0 && !contains(padding == 2 ? "AQgw" : "AEIMQUYcgkosw048", digits.back()))
    return false;
  return std::ranges::all_of(digits,
                             [](char c) { return is_alphanumeric(c) || c == '+' || c == '/'; });
}

/// A datatype is suggested only in place of another of its family.
enum class Family { number, moment, duration, other };

struct Datatype {
  std::string_view name;
  Family family;
  bool (*has_form)(std::string_view);
  /// Empty for an integer, whose range says enough.
  std::string_view wants;
  /// The range of an integer. An empty bound is none.
  std::string_view least = {};
  std::string_view most = {};

  bool allows(std::string_view text) const {
    return has_form(text) && (least.empty() || !is_less(text, least)) &&
           (most.empty() || !is_less(most, text));
  }

  std::string description() const {
    if (!wants.empty()) return std::string(wants);
    return concat("a whole number", least.empty() ? "" : " from ", least,
                  most.empty() ? "" : " up to ", most);
  }
};

constexpr std::string_view kFloatingPoint = "a number such as -1.5 or 2E3, or INF, -INF or NaN";

// Within a family, the first datatype that fits is the one to suggest.
// clang-format off
constexpr Datatype kDatatypes[] = {
    {"integer", Family::number, is_integer, {}},
    {"decimal", Family::number, is_decimal, "a number such as -1.5, without an exponent"},
    {"double", Family::number, is_floating_point, kFloatingPoint},
    {"float", Family::number, is_floating_point, kFloatingPoint},
    {"dateTime", Family::moment, is_date_time, "a real date and time, as YYYY-MM-DDThh:mm:ss, with an optional Z or +hh:mm"},
    {"date", Family::moment, is_date, "a real date, as YYYY-MM-DD"},
    {"time", Family::moment, is_time, "a time of day, as hh:mm:ss"},
    {"gYear", Family::moment, is_year, "a year of at least four digits"},
    {"gYearMonth", Family::moment, is_year_month, "a year and a month, as YYYY-MM"},
    {"gMonthDay", Family::moment, is_month_day, "a month and a day, as --MM-DD"},
    {"gMonth", Family::moment, is_month, "a month, as --MM"},
    {"gDay", Family::moment, is_day, "a day of the month, as ---DD"},
    {"dateTimeStamp", Family::moment, is_date_time_stamp, "a real date and time, as YYYY-MM-DDThh:mm:ss, and then Z or +hh:mm"},
    {"boolean", Family::other, is_boolean, "true, false, 1 or 0"},
    {"anyURI", Family::other, is_xml_text, "text without U+0000, U+FFFE and U+FFFF"},
    {"string", Family::other, is_xml_text, "text without U+0000, U+FFFE and U+FFFF"},
    {"nonNegativeInteger", Family::number, is_integer, {}, "0"},
    {"positiveInteger", Family::number, is_integer, {}, "1"},
    {"nonPositiveInteger", Family::number, is_integer, {}, {}, "0"},
    {"negativeInteger", Family::number, is_integer, {}, {}, "-1"},
    {"long", Family::number, is_integer, {}, "-9223372036854775808", "9223372036854775807"},
    {"int", Family::number, is_integer, {}, "-2147483648", "2147483647"},
    {"short", Family::number, is_integer, {}, "-32768", "32767"},
    {"byte", Family::number, is_integer, {}, "-128", "127"},
    {"unsignedLong", Family::number, is_integer, {}, "0", "18446744073709551615"},
    {"unsignedInt", Family::number, is_integer, {}, "0", "4294967295"},
    {"unsignedShort", Family::number, is_integer, {}, "0", "65535"},
    {"unsignedByte", Family::number, is_integer, {}, "0", "255"},
    {"duration", Family::duration, is_duration, "a duration such as P1D or P1Y2M3DT4H5M6.7S"},
    {"yearMonthDuration", Family::duration, is_year_month_duration, "years and months, as in P1Y2M"},
    {"dayTimeDuration", Family::duration, is_day_time_duration, "days and time, as in P3DT4H5M6.7S"},
    {"hexBinary", Family::other, is_hex_binary, "pairs of hexadecimal digits"},
    {"base64Binary", Family::other, is_base64_binary, "Base64 on one line, padded with ="},
    {"language", Family::other, rdf::is_well_formed_language, "a language tag such as en-US"},
    {"normalizedString", Family::other, is_normalized, "text without tabs and line breaks"},
    {"token", Family::other, is_token, "words with single spaces between them"},
    {"NMTOKEN", Family::other, is_name_token, "letters, digits and . - _ : only"},
    {"Name", Family::other, is_name, "an XML name"},
    {"NCName", Family::other, is_name_without_colon, "an XML name without a colon"},
};
// clang-format on

std::string way_out(std::string_view text, const Datatype& given) {
  if (given.allows(trim(text))) return "; remove the white space around it";
  const auto fitting = std::ranges::find_if(kDatatypes, [&](const Datatype& other) {
    return given.family != Family::other && other.family == given.family && other.allows(text);
  });
  return fitting == std::end(kDatatypes) ? "" : concat("; it would fit xsd:", fitting->name);
}

}  // namespace

std::optional<std::string> problem_with_literal(std::string_view text, std::string_view datatype) {
  if (!take(datatype, rdf::kXsdNamespace)) return std::nullopt;
  const auto given = std::ranges::find(kDatatypes, datatype, &Datatype::name);
  if (given == std::end(kDatatypes) || given->allows(text)) return std::nullopt;
  return concat(quote(text), " is no xsd:", datatype, ", which wants ", given->description(),
                way_out(text, *given));
}

}  // namespace rjl::lint
