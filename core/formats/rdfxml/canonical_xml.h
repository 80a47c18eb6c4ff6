#pragma once

#include "core/base/byte_block.h"
#include "core/formats/rdfxml/xml_parser.h"

// https://www.w3.org/TR/xml-exc-c14n/
namespace rjl::rdfxml {

inline constexpr auto kIsEscapedInText = [](auto c) {
  return (c == '&') | (c == '<') | (c == '>') | (c == '\r');
};
inline constexpr auto kIsEscapedInAttribute = [](auto c) {
  return (c == '&') | (c == '<') | (c == '"') | (c == '\t') | (c == '\n') | (c == '\r');
};

/// The reference for a character that passes one of the two tests above.
constexpr std::string_view reference_for(char c) {
  switch (c) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '"': return "&quot;";
    case '\t': return "&#x9;";
    case '\n': return "&#xA;";
    default: return "&#xD;";
  }
}

/// Gives `write` the text piece by piece, with references for the bytes that pass `is_escaped`.
template <class Test, class Write>
void escape(std::string_view text, Test is_escaped, Write write) {
  const char* const end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    const char* const found = find_byte(text.data(), at, end, is_escaped);
    write(std::string_view(at, found));
    if (found == end) break;
    write(reference_for(*found));
    at = found + 1;
  }
}

/// Serializes the content of an element in Exclusive XML Canonicalization with comments, which is
/// the lexical form that `rdf:parseType="Literal"` gives.
class CanonicalXml {
 public:
  void start_element(const XmlName& name, std::span<const XmlAttribute> attributes);
  void end_element();
  void add_text(std::string_view text);
  void add_comment(std::string_view text);
  void add_instruction(std::string_view target, std::string_view data);

  /// How many elements are open.
  size_t depth() const { return open_.size(); }
  /// Returns the text so far, and starts a new one.
  std::string take() { return std::exchange(text_, {}); }

 private:
  struct Declaration {
    std::string prefix;
    std::string iri;
  };
  struct OpenElement {
    std::string name;
    /// How many declarations its ancestors have.
    size_t inherited_count;
  };

  void declare_if_new(const XmlName& name);
  void add_attribute(std::string_view name, std::string_view value);

  std::string text_;
  std::vector<OpenElement> open_;
  /// The declarations that are written on the open elements.
  std::vector<Declaration> declarations_;
};

}  // namespace rjl::rdfxml
