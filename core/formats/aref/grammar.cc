#include "core/formats/aref/grammar.h"

#include <span>

#include "core/base/utf8.h"
#include "core/rdf/iri.h"

namespace rjl::aref {
namespace {

struct CodeRange {
  char32_t first;
  char32_t last;
};

constexpr CodeRange kNameStart[] = {{0xc0, 0xd6},     {0xd8, 0xf6},     {0xf8, 0x2ff},
                                    {0x370, 0x37d},   {0x37f, 0x1fff},  {0x200c, 0x200d},
                                    {0x2070, 0x218f}, {0x2c00, 0x2fef}, {0x3001, 0xd7ff},
                                    {0xf900, 0xfdcf}, {0xfdf0, 0xfffd}, {0x10000, 0xeffff}};
constexpr CodeRange kNameRest[] = {{0xb7, 0xb7}, {0x300, 0x36f}, {0x203f, 0x2040}};

bool is_among(char32_t code, std::span<const CodeRange> ranges) {
  return std::ranges::any_of(
      ranges, [&](const CodeRange& range) { return code >= range.first && code <= range.last; });
}

bool is_name_allowing_full_stops(std::string_view text) {
  for (size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (is_letter(c) || c == '_' || (at > 0 && (is_digit(c) || c == '-' || c == '.'))) {
      ++at;
      continue;
    }
    const utf8::Character next = utf8::decode(text.substr(at));
    if (next.length < 2 ||
        !(is_among(next.code, kNameStart) || (at > 0 && is_among(next.code, kNameRest))))
      return false;
    at += next.length;
  }
  return !text.empty();
}

size_t prefix_length(std::string_view text) {
  if (text.empty() || !is_lower(text[0])) return 0;
  return std::ranges::find_if_not(text, [](char c) { return is_lower(c) || is_digit(c); }) -
         text.begin();
}

}  // namespace

bool is_prefix(std::string_view text) {
  return !text.empty() && prefix_length(text) == text.size();
}

bool is_local_name(std::string_view text) {
  return is_name_allowing_full_stops(text) && !contains(text, '.');
}

bool is_bare_name(std::string_view text) { return is_local_name(text) && !as_prefixed_name(text); }

bool is_language_tag(std::string_view text) {
  return text.size() >= 2 && text[1] != '-' && rdf::is_well_formed_language(text);
}

bool is_blank_label(std::string_view text) {
  return text.starts_with("_:") && consists_of(text.substr(2), is_alphanumeric);
}

bool is_iri_like(std::string_view text) {
  return consists_of(rdf::scheme_of(text), [](char c) { return !is_upper(c); });
}

std::optional<PrefixedName> as_prefixed_name(std::string_view text) {
  const size_t length = prefix_length(text);
  if (length == 0 || length == text.size() || (text[length] != '_' && text[length] != ':'))
    return std::nullopt;
  const std::string_view local = text.substr(length + 1);
  if (local.starts_with('/')) return std::nullopt;
  if (!is_name_allowing_full_stops(local) && !(local.empty() && text[length] == ':'))
    return std::nullopt;
  return PrefixedName{text.substr(0, length), text[length], local, contains(local, '.')};
}

OptionalText as_explicit_iri(std::string_view text) {
  if (text.size() < 3 || text.front() != '<' || text.back() != '>') return {};
  const std::string_view inner = text.substr(1, text.size() - 2);
  const bool is_markup = inner.find_first_of("<>\n") != std::string_view::npos ||
                         (contains(inner, ' ') && !rdf::is_absolute(inner));
  return is_markup ? OptionalText() : inner;
}

OptionalText language_suffix(std::string_view text) {
  size_t start = text.size();
  while (start > 0 && (is_alphanumeric(text[start - 1]) || text[start - 1] == '-')) --start;
  if (start == 0 || text[start - 1] != '@') return {};
  const std::string_view tag = text.substr(start);
  return tag.empty() || is_language_tag(tag) ? tag : OptionalText();
}

}  // namespace rjl::aref
