#pragma once

#include "core/base/byte_block.h"
#include "core/rdf/name_characters.h"
#include "core/rdf/vocabulary.h"

// The names that RDF/XML reserves, and those that XML allows.
// https://www.w3.org/TR/rdf-syntax-grammar/#section-grammar-summary
namespace rjl::rdfxml {

/// What a local name in the RDF namespace means to the grammar.
enum class SyntaxName : uint8_t {
  /// An ordinary class or property.
  none,
  rdf,
  id,
  about,
  parse_type,
  resource,
  node_id,
  datatype,
  description,
  li,
  /// These two are the grammar's oldTerms.
  about_each,
  bag_id,
};

constexpr SyntaxName syntax_name(std::string_view local) {
  using enum SyntaxName;
  constexpr std::pair<std::string_view, SyntaxName> kNames[] = {{"resource", resource},
                                                                {"about", about},
                                                                {"datatype", datatype},
                                                                {"nodeID", node_id},
                                                                {"Description", description},
                                                                {"ID", id},
                                                                {"parseType", parse_type},
                                                                {"li", li},
                                                                {"RDF", rdf},
                                                                {"aboutEach", about_each},
                                                                {"aboutEachPrefix", about_each},
                                                                {"bagID", bag_id}};
  for (const auto& [text, name] : kNames) {
    if (text == local) return name;
  }
  return none;
}

/// Whether RDF defines a class, a property or a resource with this local name.
constexpr bool is_rdf_vocabulary(std::string_view local) {
  constexpr std::string_view kNames[] = {"type",         "first",     "rest",
                                         "value",        "subject",   "predicate",
                                         "object",       "nil",       "List",
                                         "Property",     "Seq",       "Bag",
                                         "Alt",          "Statement", "XMLLiteral",
                                         "langString",   "HTML",      "JSON",
                                         "PlainLiteral", "langRange", "CompoundLiteral",
                                         "language",     "direction"};
  if (local.starts_with('_')) return consists_of(local.substr(1), is_digit) && local[1] != '0';
  return std::ranges::find(kNames, local) != std::end(kNames);
}

constexpr bool is_ncname_start(char32_t c) { return rdf::is_name_letter(c) || c == '_'; }
constexpr bool is_ncname_character(char32_t c) { return rdf::is_name_character(c) || c == '.'; }

/// Whether the text is an XML name without a colon. https://www.w3.org/TR/xml-names/#NT-NCName
inline bool is_ncname(std::string_view text) {
  const size_t length = rdf::name_length(text, is_ncname_start);
  return length > 0 && text.find_first_not_of('.', length) == std::string_view::npos;
}

/// False if resolving leaves this absolute IRI as it is.
inline bool may_have_dot_segment(std::string_view iri) {
  const auto test = [](auto before, auto c) {
    return (c == '.') & ((before == '/') | (before == ':'));
  };
  if (iri.size() <= kByteBlockSize) return std::ranges::adjacent_find(iri, test) != iri.end();
  const char* const last = iri.data() + iri.size() - kByteBlockSize - 1;
  ByteBlock found = test(load_block(last), load_block(last + 1));
  for (const char* at = iri.data(); at < last; at += kByteBlockSize)
    found |= test(load_block(at), load_block(at + 1));
  return bits_of(found) != 0;
}

}  // namespace rjl::rdfxml
