#include "core/syntax/guess.h"

#include "core/aref/grammar.h"
#include "core/base/error.h"
#include "core/base/text_decoder.h"
#include "core/json/delimiter_scanner.h"
#include "core/jsonld/model/keyword.h"

namespace rjl::parser {
namespace {

struct Signs {
  bool of_jsonld = false;
  bool of_aref = false;
};

/// Cuts a quoted string or a bare word from the front of `text`.
std::string_view take_token(std::string_view& text) {
  const char quote = text[0];
  size_t end = 1;
  if (quote != '"' && quote != '\'') {
    while (end < text.size() && (is_alphanumeric(text[end]) || text[end] == '_')) ++end;
    return std::exchange(text, text.substr(end)).substr(0, end);
  }
  while (end < text.size() && text[end] != quote) end += text[end] == '\\' ? 2 : 1;
  return std::exchange(text, text.substr(std::min(end + 1, text.size()))).substr(1, end - 1);
}

/// In RDF/JSON, the keys of the two outer levels are IRIs, and hold no strings.
Signs signs_in_json(std::string_view text) {
  constexpr int kPredicateLevel = 2;
  Signs signs;
  for (int depth = 0; !(text = trim(text)).empty();) {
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
    signs.of_jsonld |= jsonld::keyword_named(key) != jsonld::Keyword::absent;
    signs.of_aref |= key == "_ns" || key == "_id" ||
                     (depth <= kPredicateLevel && (key == "a" || (name && name->separator == '_') ||
                                                   (holds_string && aref::is_iri_like(key))));
  }
  return signs;
}

bool has_document_on_each_line(std::string_view text) {
  const std::string_view line = trim(before(text, '\n'));
  return trim(after(text, '\n')).starts_with('{') && line.ends_with('}') &&
         json::DelimiterScanner().find(concat(line, ",")) == line.size();
}

bool has_aref_key_in_yaml(std::string_view text) {
  const auto lines = split(text, '\n');
  return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
    const bool is_type = text.starts_with("---") && trim(line).starts_with("a: ");
    return line.starts_with("_ns:") || line.starts_with("_id:") || is_type;
  });
}

std::string decoded(std::string_view sample) {
  try {
    return std::string(trim(TextDecoder().decode(sample, false)));
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

std::string_view guess_syntax(const Evidence& evidence) {
  const std::string name = lower_case(before(before(evidence.identifier, '#'), '?'));
  const std::string type = lower_case(trim(before(evidence.media_type, ';')));
  const std::string text = decoded(evidence.sample);
  if (name.ends_with(".ndjsonld")) return "jsonld-lines";
  if (type == "application/ld+json" || name.ends_with(".jsonld")) return "jsonld";
  if (name.ends_with(".yaml") || name.ends_with(".yml") || type.ends_with("yaml"))
    return "aref-yaml";
  const bool is_json = text.starts_with('{') || text.starts_with('[');
  if (name.ends_with(".aref.json") || (name.ends_with(".aref") && (is_json || text.empty())))
    return "aref";
  if (!is_json) return name.ends_with(".aref") || has_aref_key_in_yaml(text) ? "aref-yaml" : "";

  const Signs signs = signs_in_json(text);
  const bool is_named_as_lines = name.ends_with(".jsonl") || name.ends_with(".ndjson");
  if (signs.of_jsonld)
    return is_named_as_lines || has_document_on_each_line(text) ? "jsonld-lines" : "jsonld";
  if (text.starts_with('[')) return name.ends_with(".json") ? "jsonld" : "";
  return signs.of_aref ? "aref" : "";
}

}  // namespace rjl::parser
