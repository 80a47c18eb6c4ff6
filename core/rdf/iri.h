#pragma once

#include <string>
#include <string_view>

#include "core/base/text.h"

namespace rjl::rdf {

/// The scheme without its colon; empty if the IRI is relative.
inline std::string_view scheme_of(std::string_view iri) {
  if (iri.starts_with("http:")) return iri.substr(0, 4);
  if (iri.starts_with("https:")) return iri.substr(0, 5);
  if (iri.empty() || !is_letter(iri[0])) return {};
  for (size_t i = 1; i < iri.size(); ++i) {
    const char c = iri[i];
    if (c == ':') return iri.substr(0, i);
    if (!is_alphanumeric(c) && c != '+' && c != '-' && c != '.') break;
  }
  return {};
}

inline bool is_absolute(std::string_view iri) { return !scheme_of(iri).empty(); }

/// Absolute, with one `#` at most, and with no character that RFC 3987 forbids everywhere.
bool is_well_formed_iri(std::string_view iri);

bool is_well_formed_language(std::string_view tag);

/// The parts of a tag of RDF 1.2, such as ar--rtl.
struct DirectedLanguage {
  std::string_view language;
  /// Empty, `ltr` or `rtl`.
  std::string_view direction;
};

inline DirectedLanguage split_direction(std::string_view tag) {
  if (!tag.ends_with("--ltr") && !tag.ends_with("--rtl")) return {tag, {}};
  return {tag.substr(0, tag.size() - 5), tag.substr(tag.size() - 3)};
}

/// Whether the IRI ends with a gen-delim of RFC 3986, as it must for a plain JSON-LD term to be a
/// prefix.
inline bool ends_with_gen_delim(std::string_view iri) {
  return !iri.empty() && contains(":/?#[]@", iri.back());
}

struct IriParts {
  OptionalText scheme;
  OptionalText authority;
  std::string_view path;
  OptionalText query;
  OptionalText fragment;
};

IriParts split_iri(std::string_view iri);

std::string resolve_iri(std::string_view reference, std::string_view base);

/// A reference that resolves to `iri`: relative where the two share scheme and authority.
std::string relative_iri(std::string_view iri, std::string_view base);

/// Normalizes a URL, so that variants which RFC 3986 takes for equal, by syntax or by scheme, give
/// the same text.
std::string normalize_url(std::string_view url);

/// Percent-encodes the characters that make an IRI ill-formed: spaces, a second `#` and the like.
std::string encode_illegal_iri_characters(std::string_view iri);

void append_percent_encoded(std::string& text, char byte);
std::string percent_decode(std::string_view text);

}  // namespace rjl::rdf
