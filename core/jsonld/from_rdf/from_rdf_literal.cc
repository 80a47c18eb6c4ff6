// https://www.w3.org/TR/json-ld11-api/#rdf-to-object-conversion
#include "core/jsonld/from_rdf/from_rdf_literal.h"

#include <cmath>

#include "core/json/number.h"
#include "core/json/parser.h"
#include "core/json/writer.h"
#include "core/jsonld/to_rdf/rdf_literal.h"
#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

using json::Value;

bool is_xsd_double(std::string_view text) {
  const size_t exponent_at =
      std::ranges::find_if(text, [](char c) { return to_lower(c) == 'e'; }) - text.begin();
  const std::string_view mantissa = without_sign(text.substr(0, exponent_at));
  const auto digits = static_cast<size_t>(std::ranges::count_if(mantissa, is_digit));
  return digits > 0 && digits + contains(mantissa, '.') == mantissa.size() &&
         (exponent_at == text.size() ||
          consists_of(without_sign(text.substr(exponent_at + 1)), is_digit));
}

/// Absent for an integer beyond 2^53 - 1, which stays a string since a reader might round it.
std::optional<Value> native_integer(std::string_view text, Arena& arena) {
  constexpr uint64_t kLargestSafe = (uint64_t{1} << 53) - 1;
  std::string_view digits = without_sign(text);
  const auto magnitude = parse_unsigned(digits);
  if (!magnitude || *magnitude > kLargestSafe) return std::nullopt;
  while (digits.size() > 1 && digits[0] == '0') digits.remove_prefix(1);
  return Value::number(text.starts_with('-') && *magnitude != 0 ? arena.join("-", digits) : digits);
}

std::optional<Value> native_double(std::string_view text, Arena& arena) {
  if (!is_xsd_double(text)) return std::nullopt;
  text.remove_prefix(text.starts_with('+'));
  if (!json::fits_double(text)) return std::nullopt;
  return Value::number(arena.copy(json::format_number(json::to_double(text))));
}

/// Whether every reader gets `text` back from the number. Some write the specification's 16 digits
/// and some the fewest that identify the double, which are the same if there are at most 15.
bool is_plain_double(const Value& native, std::string_view text) {
  constexpr size_t kLongestMantissa = 16;
  if (without_sign(before(text, 'E')).size() > kLongestMantissa) return false;
  Arena scratch;
  const double number = json::to_double(native.text());
  return (number == 0 || std::isnormal(number)) && canonical_double(number, scratch) == text;
}

/// Without a typed term, a whole number is read as an integer, and by some readers 1e-7 too.
bool reads_back_as(const Value& native, const rdf::Term& term) {
  if (term.datatype != rdf::kXsdDouble) return native.text() == term.text;
  return contains(native.text(), '.') && is_plain_double(native, term.text);
}

// Step 2.5.3
bool read_i18n_datatype(std::string_view datatype, Literal& literal) {
  if (!datatype.starts_with(rdf::kI18nNamespace)) return false;
  const std::string_view tags = datatype.substr(rdf::kI18nNamespace.size());
  const std::string_view language = before(tags, '_');
  if (!language.empty() && !rdf::is_well_formed_language(language)) return false;
  literal.direction = direction_named(after(tags, '_'));
  if (literal.direction != Direction::none && !language.empty()) literal.language = language;
  return literal.direction != Direction::none;
}

}  // namespace

Literal& LiteralConverter::convert(const rdf::Term& term, Arena& arena, Position position) const {
  auto& literal = arena.make<Literal>(Value::string(term.text));
  if (!term.language.empty()) {
    const auto [language, direction] = rdf::split_direction(term.language);
    literal.language = language;
    literal.direction = direction_named(direction);
  }
  if (term.datatype.empty()) return literal;
  if (const auto native = native_value(term, arena)) {
    literal.value = *native;
  } else if (const auto parsed = term.datatype == rdf::kJson
                                     ? json_value(term.text, arena, position)
                                     : std::nullopt) {
    literal.value = *parsed;
    literal.type = kJsonType;
  } else if (options_.rdf_direction != RdfDirection::i18n_datatype ||
             !read_i18n_datatype(term.datatype, literal)) {
    literal.type = term.datatype;
  }
  return literal;
}

// Step 2.4
std::optional<Value> LiteralConverter::native_value(const rdf::Term& term, Arena& arena) const {
  if (!options_.use_native_types.value_or(fidelity_ == Fidelity::lossless)) return std::nullopt;
  std::optional<Value> native;
  if (term.datatype == rdf::kXsdInteger) {
    native = native_integer(term.text, arena);
  } else if (term.datatype == rdf::kXsdDouble) {
    native = native_double(term.text, arena);
  } else if (term.datatype == rdf::kXsdBoolean) {
    if (term.text == "true" || term.text == "1") native = Value::boolean(true);
    if (term.text == "false" || term.text == "0") native = Value::boolean(false);
  }
  return native && (options_.use_native_types || reads_back_as(*native, term)) ? native
                                                                               : std::nullopt;
}

// Step 2.5.2
std::optional<Value> LiteralConverter::json_value(std::string_view text, Arena& arena,
                                                  Position position) const {
  if (options_.is_1_0()) return std::nullopt;
  const bool is_specified = fidelity_ == Fidelity::specified;
  // Deeper than this, a literal would push the document beyond what readers take.
  constexpr size_t kDeepestLossless = 32;
  Reporter silent = Reporter::silent();
  Value value;
  try {
    value = json::Parser({is_specified ? options_.max_depth : kDeepestLossless}, silent)
                .parse_value(text, arena);
    if (json::canonical_text(value) == text) return value;
  } catch (const Error& error) {
    if (!is_specified) return std::nullopt;
    throw Error(ErrorCode::invalid_json_literal,
                concat(quote(text), " is typed rdf:JSON, but ", error.diagnostic().detail,
                       " (the jsonld serializer keeps it as a string, and so does the processing "
                       "mode json-ld-1.0)"),
                position);
  }
  if (!is_specified) return std::nullopt;
  reporter_.warn(Loss::json_literal_form, text, position);
  return value;
}

std::optional<Value> number_for_typed_term(std::string_view text, std::string_view datatype,
                                           Arena& arena) {
  if (datatype == rdf::kXsdDouble) {
    const auto native = native_double(text, arena);
    return native && is_plain_double(*native, text) ? native : std::nullopt;
  }
  const auto native =
      rdf::is_xsd_decimal_type(datatype) ? native_integer(text, arena) : std::nullopt;
  return native && native->text() == text ? native : std::nullopt;
}

std::optional<Literal> as_typed_native(const Literal& literal, Arena& arena) {
  Literal native = literal;
  if (literal.value.is_string()) {
    const auto number = literal.type
                            ? number_for_typed_term(literal.value.text(), *literal.type, arena)
                            : std::nullopt;
    if (!number) return std::nullopt;
    native.value = *number;
  } else if (literal.type) {
    return std::nullopt;
  } else if (literal.value.is_boolean()) {
    native.type = rdf::kXsdBoolean;
  } else {
    native.type = json::is_plain_integer(literal.value.text()) ? rdf::kXsdInteger : rdf::kXsdDouble;
  }
  return native;
}

std::string_view lexical_form_of(const Literal& literal, Arena& arena) {
  const std::string_view text = literal.value.text();
  if (!literal.value.is_number() || json::is_plain_integer(text)) return text;
  return canonical_double(json::to_double(text), arena);
}

const Element* with_datatypes(const Element& element, Arena& arena) {
  const auto typed = [&arena](const Element& value) -> Element* {
    const auto* literal = value.as<Literal>();
    if (!literal || literal->type || literal->value.is_string()) return nullptr;
    return &arena.make<Literal>(*as_typed_native(*literal, arena));
  };
  const auto* list = element.as<List>();
  if (!list) return typed(element);
  if (count_up_to(1, list->items) == 0) return nullptr;
  auto& copy = arena.make<List>();
  copy.items.append(arena, list->items.span());
  change_each(copy.items, 0, arena, [typed](Element* item) {
    Element* const changed = typed(*item);
    return changed ? changed : item;
  });
  return &copy;
}

const Element* with_string_type(const Element& element, Arena& arena) {
  const auto is_string = [](const Element* value) {
    return value->as<Literal>() && is_plain_string(*value->as<Literal>());
  };
  const auto* list = element.as<List>();
  if (!(list ? all_of(list->items, is_string) : is_string(&element))) return nullptr;
  auto& typed = arena.make<Literal>(json::Value::string({}));
  typed.type = rdf::kXsdString;
  if (list) return &arena.make<List>(single(typed, arena));
  return &typed;
}

}  // namespace rjl::jsonld
