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

/// A base IRI that references can replace again and again. Each such step takes time for the
/// reference only, however long the base has grown.
class BaseIri {
 public:
  /// Empty text means that there is no base.
  explicit BaseIri(std::string text = {}) : text_(std::move(text)) { find_parts(); }

  const std::string& text() const { return text_; }
  /// The same as resolve_iri(reference, text()).
  std::string resolve(std::string_view reference) const;
  /// Becomes resolve(reference), or the reference as it is if that is absolute.
  void move_to(std::string_view reference);

 private:
  void find_parts();
  void replace_path(std::string_view path);

  std::string text_;
  // Where each part starts, with its delimiter. An absent part is empty.
  size_t authority_at_ = 0;
  size_t path_at_ = 0;
  size_t query_at_ = 0;
  size_t fragment_at_ = 0;
  bool may_have_dot_segments_ = true;
};

/// A reference that resolves to `iri`: relative where the two share scheme and authority.
std::string relative_iri(std::string_view iri, std::string_view base);

/// Normalizes a URL, so that variants which RFC 3986 takes for equal, by syntax or by scheme, give
/// the same text.
std::string normalize_url(std::string_view url);

/// Percent-encodes the characters that make an IRI ill-formed: spaces, a second `#` and the like.
std::string encode_illegal_iri_characters(std::string_view iri);

/// What the option `lenient` makes of an IRI: trimmed, and encoded as above. Absent if it needs no
/// repair.
std::optional<std::string> repaired_iri(std::string_view iri);

void append_percent_encoded(std::string& text, char byte);
std::string percent_decode(std::string_view text);

}  // namespace rjl::rdf
