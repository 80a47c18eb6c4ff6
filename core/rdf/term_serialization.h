#pragma once

#include <string>

#include "core/base/byte_block.h"
#include "core/base/output.h"
#include "core/rdf/term.h"

// The one serialization of terms, for N-Quads, N-Triples and Turtle. It is the canonical one, so
// that canonical N-Quads differ only in their labels and their order.
// https://www.w3.org/TR/rdf-canon/#canonical-quads
namespace rjl::rdf {

/// No valid IRI has these characters. They are escaped anyway, so that two datasets never get the
/// same text.
inline constexpr auto kIsEscapedInIri = [](auto c) {
  return ((c >= 0) & (c <= ' ')) | (c == '"') | ((c | 2) == '>') | ((c | 2) == '^') | (c == '`') |
         ((c >= '{') & (c <= '}'));
};

/// 0xef is the first byte of U+FFFE and U+FFFF, which XML 1.1 lacks and strings therefore escape.
inline constexpr auto kMayBeEscapedInString = [](auto c) {
  return ((c & -32) == 0) | (c == '"') | (c == '\\') | (c == 0x7f) |
         (c == static_cast<signed char>(0xef));
};

/// The text with its escapes, without angle brackets or quotes.
std::string escaped_iri(std::string_view iri);
std::string escaped_string(std::string_view text);
void write_escaped_string(Output& output, std::string_view text);

inline void write_iri(Output& output, std::string_view iri) {
  if (has_byte(iri, kIsEscapedInIri)) return output.write("<", escaped_iri(iri), ">");
  output.write("<", iri, ">");
}

inline void write_string(Output& output, std::string_view text) {
  if (!has_byte(text, kMayBeEscapedInString)) return output.write("\"", text, "\"");
  output.put('"');
  write_escaped_string(output, text);
  output.put('"');
}

/// Writes `_:` and the label. A label that N-Quads forbids is changed to one that no other gets.
void write_blank(Output& output, std::string_view label);

/// Whether the IRIs of a term may hold characters that have to be escaped.
enum class Iris : bool { well_formed, unchecked };

template <Iris kIris>
[[gnu::always_inline]] inline void write_iri_of_term(Output& output, std::string_view iri) {
  kIris == Iris::well_formed ? output.write("<", iri, ">") : write_iri(output, iri);
}

template <Iris kIris = Iris::unchecked>
[[gnu::always_inline]] inline void write_term(Output& output, const Term& term) {
  if (term.is_iri()) return write_iri_of_term<kIris>(output, term.text);
  if (term.is_blank()) return write_blank(output, term.text);
  write_string(output, term.text);
  if (!term.language.empty()) return output.write("@", term.language);
  if (term.datatype.empty()) return;
  output.write("^^");
  write_iri_of_term<kIris>(output, term.datatype);
}

}  // namespace rjl::rdf
