// https://www.w3.org/TR/json-ld11-api/#object-to-rdf-conversion, steps 8 to 12
// https://www.w3.org/TR/json-ld11-api/#data-round-tripping
#include "core/jsonld/to_rdf/rdf_literal.h"

#include <charconv>
#include <cmath>

#include "core/json/number.h"
#include "core/json/writer.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

constexpr double kSmallestWrittenAsDouble = 1e21;
constexpr size_t kMostIntegerDigits = 21;
constexpr size_t kNumberBufferSize = 64;

std::string_view canonical_integer(double number, Arena& arena) {
  char buffer[kNumberBufferSize];
  return arena.copy(
      {buffer,
       std::to_chars(buffer, std::end(buffer), number + 0.0, std::chars_format::fixed, 0).ptr});
}

/// JSON-LD writes a number as an integer or with an exponent, whatever its datatype is.
void hint_if_invalid_lexical_form(const Literal& literal, std::string_view form,
                                  Reporter& reporter) {
  if (!reporter.wants_hints()) return;
  const std::string_view type = *literal.type;
  const bool is_valid =
      !(contains(form, 'E') &&
        (rdf::is_xsd_decimal_type(type) || rdf::is_xsd_type(type, {"gYear"}))) &&
      !rdf::is_xsd_type(type, {"date", "dateTime", "dateTimeStamp", "time", "duration"}) &&
      !(type == rdf::kXsdBoolean && form != "0" && form != "1");
  if (is_valid || !reporter.would_hint(Hint::misspelled_number, type)) return;
  reporter.mute(Hint::ill_typed_literal, concat(type, " ", form));
  reporter.hint_once_for(
      type, Hint::misspelled_number,
      concat("the number ", printable(literal.value.text()), " becomes ", quote(form),
             ", which is no valid xsd:", after(type, '#'), "; write the value as a string"),
      literal.position);
}

rdf::Term number_literal(const Literal& literal, Arena& arena, Reporter& reporter) {
  const std::string_view text = literal.value.text();
  const bool wants_double = *literal.type == rdf::kXsdDouble;
  const auto typed = [&](std::string_view form, std::string_view datatype) {
    if (literal.type) hint_if_invalid_lexical_form(literal, form, reporter);
    return rdf::Term::literal(form,
                              literal.type ? rdf::unless_xsd_string(*literal.type) : datatype);
  };
  // An integer that is written out keeps every digit, which a double would not.
  if (!wants_double && json::is_plain_integer(text) &&
      text.size() <= kMostIntegerDigits + text.starts_with('-')) {
    return typed(text == "-0" ? "0" : text, rdf::kXsdInteger);
  }
  const double number = json::to_double(text);
  if ((number == 0 || std::isinf(number)) && !json::fits_double(text)) {
    reporter.warn(Loss::number_out_of_range, text, literal.position);
  }
  if (wants_double || number != std::trunc(number) ||
      std::abs(number) >= kSmallestWrittenAsDouble) {
    return typed(canonical_double(number, arena), rdf::kXsdDouble);
  }
  return typed(canonical_integer(number, arena), rdf::kXsdInteger);
}

}  // namespace

std::string_view canonical_double(double number, Arena& arena) {
  constexpr int kFractionDigits = 15;
  if (std::isinf(number)) return number > 0 ? "INF" : "-INF";
  char buffer[kNumberBufferSize];
  const std::string_view text(buffer, std::to_chars(buffer, std::end(buffer), number + 0.0,
                                                    std::chars_format::scientific, kFractionDigits)
                                          .ptr);
  std::string_view mantissa = before(text, 'e');
  std::string_view exponent = after(text, 'e').substr(1);
  while (mantissa.ends_with('0') && !mantissa.ends_with(".0")) mantissa.remove_suffix(1);
  if (exponent.starts_with('0')) exponent.remove_prefix(1);
  return arena.join(mantissa, after(text, 'e').starts_with('-') ? "E-" : "E", exponent);
}

void hint_if_rounded(const Literal& literal, const rdf::Term& term, std::string_view predicate,
                     Reporter& reporter) {
  constexpr size_t kDigitsKept = 16;
  const std::string_view written = literal.value.text();
  if (written.size() <= kDigitsKept || literal.is_json() || !contains(term.text, 'E') ||
      !reporter.would_hint(Hint::rounded_number, predicate) ||
      json::to_double(written) == json::to_double(term.text))
    return;
  reporter.hint_once_for(
      predicate, Hint::rounded_number,
      concat("the number ", printable(written), " becomes ", quote(term.text),
             ", since JSON-LD keeps 16 digits; to keep all, write it as a string typed xsd:double"),
      literal.position);
}

rdf::Term to_rdf_literal(const Literal& literal, Arena& arena, Reporter& reporter) {
  const json::Value& value = literal.value;
  if (literal.is_json())
    return rdf::Term::literal(arena.copy(json::canonical_text(value)), rdf::kJson);
  if (value.is_number()) return number_literal(literal, arena, reporter);
  if (value.is_boolean() && !literal.type)
    return rdf::Term::literal(value.text(), rdf::kXsdBoolean);
  return rdf::Term::literal(value.text(), rdf::unless_xsd_string(*literal.type), *literal.language);
}

}  // namespace rjl::jsonld
