#include "core/yaml/core_schema.h"

#include "core/base/text.h"

namespace rjl::yaml {
namespace {

constexpr std::string_view kCoreTagStart = "tag:yaml.org,2002:";

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, text) != words.end();
}

std::string_view take_digits(std::string_view& text) {
  const size_t size = std::ranges::find_if_not(text, is_digit) - text.begin();
  return take_front(text, size);
}

/// JSON's lexical form of a decimal number, which has no plus, no leading zeros and no bare full
/// stop.
OptionalText read_decimal(std::string_view text, Arena& arena) {
  std::string_view rest = without_sign(text);
  std::string_view whole = take_digits(rest);
  const bool has_point = rest.starts_with('.');
  rest.remove_prefix(has_point);
  const std::string_view fraction = take_digits(rest);
  const bool ends_well = rest.empty() || (to_lower(rest[0]) == 'e' &&
                                          consists_of(without_sign(rest.substr(1)), is_digit));
  if ((whole.empty() && fraction.empty()) || !ends_well) return {};
  while (whole.starts_with('0')) whole.remove_prefix(1);
  return arena.join(text.starts_with('-') ? "-" : "", whole.empty() ? "0" : whole,
                    has_point ? "." : "", has_point && fraction.empty() ? "0" : fraction, rest);
}

/// The decimal digits of a number such as 0o17 or 0xff.
OptionalText read_other_radix(const Event& scalar, Arena& arena) {
  // This many digits are beyond the range of a double. The limit bounds the quadratic work below.
  constexpr size_t kMostDigits = 400;
  if (!scalar.text.starts_with("0o") && !scalar.text.starts_with("0x")) return {};
  const std::string_view alphabet = scalar.text[1] == 'o' ? "01234567" : "0123456789abcdef";
  const std::string_view digits = scalar.text.substr(2);
  if (!consists_of(digits, [&](char c) { return contains(alphabet, to_lower(c)); })) return {};
  std::string backwards = "0";
  for (const char digit : digits) {
    size_t carry = alphabet.find(to_lower(digit));
    for (char& place : backwards) {
      carry += (place - '0') * alphabet.size();
      place = static_cast<char>('0' + std::exchange(carry, carry / 10) % 10);
    }
    for (; carry > 0; carry /= 10) backwards += static_cast<char>('0' + carry % 10);
    if (backwards.size() > kMostDigits) {
      throw Error(
          ErrorCode::loading_document_failed,
          concat("the number ", printable(scalar.text), " is too large; quote it to make it text"),
          scalar.position);
    }
  }
  std::ranges::reverse(backwards);
  return arena.copy(backwards);
}

/// What a scalar would be if it were plain and had no tag.
json::Value resolve_plain(const Event& scalar, Arena& arena) {
  const std::string_view text = scalar.text;
  const Position at = scalar.position;
  if (is_null_literal(text)) return json::Value::null(at);
  if (is_one_of(text, {"true", "True", "TRUE"})) return json::Value::boolean(true, at);
  if (is_one_of(text, {"false", "False", "FALSE"})) return json::Value::boolean(false, at);
  if (const OptionalText number = read_decimal(text, arena))
    return json::Value::number(*number, at);
  if (const OptionalText number = read_other_radix(scalar, arena))
    return json::Value::number(*number, at);
  if (is_one_of(without_sign(text), {".inf", ".Inf", ".INF"}) ||
      is_one_of(text, {".nan", ".NaN", ".NAN"})) {
    throw Error(ErrorCode::loading_document_failed,
                concat("JSON has no number ", text, "; quote it to make it text"), at);
  }
  return json::Value::string(arena.copy(text), at);
}

bool fits_tag(const json::Value& value, std::string_view name) {
  if (name == "int") return value.is_number() && consists_of(without_sign(value.text()), is_digit);
  return name == "float"  ? value.is_number()
         : name == "bool" ? value.is_boolean()
                          : name == "null" && value.is_null();
}

[[noreturn]] void refuse_tag(std::string_view what, std::string_view name, Position position) {
  throw Error(ErrorCode::loading_document_failed,
              concat("invalid YAML: ", what, " does not fit its tag !!", name), position);
}

/// What a decimal number loses that would matter in a code, a telephone number or a version.
std::string_view lost_as_number(std::string_view text) {
  if (text.starts_with('+')) return "its +";
  const std::string_view digits = without_sign(text);
  if (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) return "its leading zero";
  const std::string_view fraction = after(digits, '.');
  return consists_of(fraction, is_digit) && fraction.ends_with('0') ? "its final zero" : "";
}

void hint_at_number(const Event& scalar, Reporter& reporter) {
  if (const std::string_view lost = lost_as_number(scalar.text); !lost.empty()) {
    reporter.hint(Hint::yaml_number,
                  concat(printable(scalar.text), " is a number, and so loses ", lost,
                         "; quote it to keep it as text"),
                  scalar.position);
  }
}

/// The name of the event's tag, if the core schema has that tag. Any other tag but a bare `!` gets
/// a warning.
std::string_view supported_tag(const Event& event, Reporter& reporter) {
  const std::string_view name = core_tag_name(event.tag);
  if (name.empty() && !event.tag.empty() && event.tag != "!")
    reporter.warn(Loss::yaml_tag, event.tag, event.position);
  return name;
}

}  // namespace

bool is_null_literal(std::string_view text) {
  return is_one_of(text, {"", "~", "null", "Null", "NULL"});
}

std::string_view core_tag_name(std::string_view tag) {
  if (!tag.starts_with(kCoreTagStart)) return {};
  const std::string_view name = tag.substr(kCoreTagStart.size());
  return is_one_of(name, {"null", "bool", "int", "float", "str", "seq", "map"}) ? name : "";
}

json::Value resolve_scalar(const Event& scalar, Reporter& reporter, Arena& arena) {
  const std::string_view name = supported_tag(scalar, reporter);
  if (name == "str" || scalar.tag == "!" || (name.empty() && !scalar.is_plain))
    return json::Value::string(arena.copy(scalar.text), scalar.position);
  const json::Value value = resolve_plain(scalar, arena);
  if (!name.empty() && !fits_tag(value, name))
    refuse_tag(quote(scalar.text), name, scalar.position);
  if (name.empty() && value.is_number() && reporter.wants_hints()) hint_at_number(scalar, reporter);
  return value;
}

void check_collection_tag(const Event& start, Reporter& reporter) {
  const bool is_map = start.type == EventType::map_start;
  const std::string_view name = supported_tag(start, reporter);
  if (!name.empty() && name != (is_map ? "map" : "seq"))
    refuse_tag(is_map ? "a map" : "a list", name, start.position);
}

}  // namespace rjl::yaml
