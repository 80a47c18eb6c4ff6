#include "core/formats/sample.h"

#include "core/base/error.h"
#include "core/base/text_decoder.h"
#include "core/formats/aref/grammar.h"
#include "core/io/source.h"
#include "core/jsonld/model/keyword.h"

namespace rjl::formats {
namespace {

constexpr size_t kShownByRaptor = 1024;

/// Cuts a quoted string or a bare word from the front of `text`.
std::string_view take_token(std::string_view& text) {
  const char quote = text[0];
  size_t end = 1;
  if (quote != '"' && quote != '\'') {
    while (end < text.size() && (is_alphanumeric(text[end]) || text[end] == '_')) ++end;
    return take_front(text, end);
  }
  while (end < text.size() && text[end] != quote) end += text[end] == '\\' ? 2 : 1;
  return std::exchange(text, text.substr(std::min(end + 1, text.size()))).substr(1, end - 1);
}

std::string decoded(std::string_view sample) {
  try {
    return std::string(trim(TextDecoder().decode(sample, false)));
  } catch (const Error&) {
    return {};
  }
}

/// While it guesses, Raptor overwrites the byte after the first 1,024 with a zero. This drops the
/// line that holds that byte.
void drop_overwritten_line(std::string& opening) {
  if (opening.size() <= kShownByRaptor || opening[kShownByRaptor] != '\0') return;
  const size_t start = opening.rfind('\n', kShownByRaptor) + 1;
  opening.erase(start, opening.find('\n', start) - start);
}

}  // namespace

Sample::Sample(std::string_view first_bytes, std::string_view identifier,
               std::string_view content_type)
    : opening(decompressed_start(first_bytes, kSize)),
      text(decoded(std::string_view(opening).substr(0, kShownByRaptor))),
      name(name_within_compression(before(before(identifier, '#'), '?'))),
      media_type(lower_case(trim(before(content_type, ';')))) {
  drop_overwritten_line(opening);
}

bool Sample::has_vague_type() const {
  const std::string_view subtype = after(media_type, '/');
  return media_type.empty() || media_type == "text/plain" || subtype == "octet-stream" ||
         compression_named(subtype.substr(subtype.starts_with("x-") ? 2 : 0));
}

bool Sample::suggests_jsonld() const {
  // Keys such as born_in suggest aREF only if no keyword follows.
  if (signs_in_json(text).of_jsonld || (speaks_for_aref() && signs_in_json(opening).of_jsonld))
    return true;
  if (!has_context) return false;
  // RDF/JSON starts with a subject, whose value is a map.
  std::string_view rest = trim(std::string_view(text).substr(1));
  if (!text.starts_with('{') || !rest.starts_with('"') || !contains(take_token(rest), ':'))
    return true;
  return !trim(after(rest, ':')).starts_with('{');
}

bool Sample::speaks_for_aref() const {
  // An array that shows nothing is taken for JSON-LD, so it is worth a longer look.
  return is_json() &&
         (signs_in_json(text).of_aref || (text.starts_with('[') && signs_in_json(opening).of_aref));
}

/// In RDF/JSON, the keys of the two outer levels are IRIs, and hold no strings.
Signs signs_in_json(std::string_view text) {
  constexpr int kPredicateLevel = 2;
  Signs signs;
  // The items of a root array are records. One with just IRIs and strings is JSON-LD as well.
  const bool is_array = trim(text).starts_with('[');
  for (int depth = is_array ? -1 : 0; !(text = trim(text)).empty();) {
    if (const char c = text[0]; !is_letter(c) && !contains("\"'_", c)) {
      depth += contains("{[", c) - contains("}]", c);
      text.remove_prefix(1);
      continue;
    }
    const std::string_view key = take_token(text);
    if (!(text = trim(text)).starts_with(':')) continue;
    std::string_view value = trim(text.substr(1));
    if (value.starts_with('[')) value = trim(value.substr(1));
    const auto name = aref::as_prefixed_name(key);
    const bool holds_string = value.starts_with('"') || value.starts_with('\'');
    const bool is_iri_with_string =
        holds_string && aref::is_iri_like(key) && (!is_array || depth == kPredicateLevel);
    signs.of_jsonld |= jsonld::keyword_named(key) != jsonld::Keyword::absent;
    signs.of_aref |= key == "_ns" || key == "_id" ||
                     (depth <= kPredicateLevel &&
                      (key == "a" || (name && name->separator == '_') || is_iri_with_string));
  }
  return signs;
}

}  // namespace rjl::formats
