#include "core/canon/spelling.h"

#include <charconv>

#include "core/base/byte_block.h"
#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl::canon {
namespace {

/// The first byte of U+FFFE and U+FFFF, which XML 1.1 lacks and literals therefore escape.
constexpr signed char kLeadOfNoncharacter = static_cast<signed char>(0xef);

/// No valid IRI has these characters. They are escaped anyway, so that two datasets never get the
/// same text.
constexpr auto kIsEscapedInIri = [](auto c) {
  return ((c >= 0) & (c <= ' ')) | (c == '"') | ((c | 2) == '>') | ((c | 2) == '^') | (c == '`') |
         ((c >= '{') & (c <= '}'));
};
constexpr auto kMayBeEscapedInLiteral = [](auto c) {
  return ((c & -32) == 0) | (c == '"') | (c == '\\') | (c == 0x7f) | (c == kLeadOfNoncharacter);
};

void append_code_escape(std::string& text, char32_t code) {
  text += "\\u";
  for (const char digit : hexadecimal(code, 4)) text += to_upper(digit);
}

/// Copies `source`, but hands each character whose first byte is special to `append_special`.
template <class IsSpecial, class AppendSpecial>
void append_escaped(std::string& text, std::string_view source, IsSpecial is_special,
                    AppendSpecial append_special) {
  const char* const end = source.data() + source.size();
  for (const char* at = source.data();;) {
    const char* const special = find_byte(source.data(), at, end, is_special);
    text.append(at, special - at);
    if (special == end) return;
    const utf8::Character character = utf8::decode({special, end});
    append_special(character.code);
    at = special + std::max(character.length, 1U);
  }
}

void append_iri(std::string& text, std::string_view iri) {
  text += '<';
  append_escaped(text, iri, kIsEscapedInIri,
                 [&](char32_t code) { append_code_escape(text, code); });
  text += '>';
}

void append_quoted(std::string& text, std::string_view form) {
  constexpr std::u32string_view kMeanings = U"\b\t\n\f\r\"\\";
  constexpr std::string_view kLetters = "btnfr\"\\";
  text += '"';
  append_escaped(text, form, kMayBeEscapedInLiteral, [&](char32_t code) {
    if (const size_t index = kMeanings.find(code); index != std::u32string_view::npos) {
      text += {'\\', kLetters[index]};
    } else if (code < 0x80 || code >= 0xfffe) {
      append_code_escape(text, code);
    } else {
      utf8::append(text, code);
    }
  });
  text += '"';
}

std::string spelled_by(void (*append)(std::string&, std::string_view), std::string_view text) {
  std::string spelling;
  append(spelling, text);
  return spelling;
}

void write_iri(Output& output, std::string_view iri) {
  if (has_byte(iri, kIsEscapedInIri)) return output.write(spelled_by(append_iri, iri));
  output.write("<", iri, ">");
}

void write_literal(Output& output, const rdf::Term& literal) {
  if (has_byte(literal.text, kMayBeEscapedInLiteral)) {
    output.write(spelled_by(append_quoted, literal.text));
  } else {
    output.write("\"", literal.text, "\"");
  }
  if (!literal.language.empty()) return output.write("@", literal.language);
  if (literal.datatype.empty()) return;
  output.write("^^");
  write_iri(output, literal.datatype);
}

/// What write_literal() puts after the quotes.
std::string annotation_of(const rdf::Term& literal) {
  if (!literal.language.empty()) return concat("@", literal.language);
  return literal.datatype.empty() ? "" : "^^" + spelled_by(append_iri, literal.datatype);
}

size_t common_length(std::string_view a, std::string_view b) {
  const size_t size = std::min(a.size(), b.size());
  size_t at = 0;
  for (; at + kByteBlockSize <= size; at += kByteBlockSize) {
    if (const uint32_t bits = bits_of(load_block(&a[at]) != load_block(&b[at])))
      return at + std::countr_zero(bits);
  }
  while (at < size && a[at] == b[at]) ++at;
  return at;
}

/// No escape is the start of another, so the first character that differs decides.
int compare_spelled(std::string_view a, std::string_view b, char closer,
                    void (*append)(std::string&, std::string_view)) {
  size_t at = common_length(a, b);
  const auto is_plain = [at](std::string_view text) {
    return at == text.size() || is_alphanumeric(text[at]);
  };
  const auto next_in = [&](std::string_view text) { return at < text.size() ? text[at] : closer; };
  if (is_plain(a) && is_plain(b)) return next_in(a) - next_in(b);
  while (at < a.size() && at > 0 && utf8::is_continuation(a[at])) --at;
  const auto spelled = [&](std::string_view text) {
    return spelled_by(append,
                      text.substr(at, at < text.size() ? utf8::decode(text.substr(at)).length : 0));
  };
  return spelled(a).compare(spelled(b));
}

}  // namespace

void write_statement(Output& output, const rdf::Dataset& dataset, const rdf::Statement& statement,
                     WriteLabel write_label) {
  const auto write_resource = [&](rdf::ResourceId id) {
    if (dataset.is_blank(id)) {
      write_label(id);
    } else {
      write_iri(output, dataset.name_of(id).text());
    }
    output.put(' ');
  };
  write_resource(statement.subject);
  write_resource(statement.predicate);
  if (statement.object.is_literal) {
    write_literal(output, dataset.term(statement.object));
    output.put(' ');
  } else {
    write_resource(statement.object.resource());
  }
  if (statement.graph != rdf::kDefaultGraph) write_resource(statement.graph);
  output.write(".\n");
}

void append_numbered(std::string& text, std::string_view stem, uint32_t number) {
  char digits[10];
  text += stem;
  text.append(digits, std::to_chars(digits, std::end(digits), number).ptr - digits);
}

int compare_iris(std::string_view a, std::string_view b) {
  return compare_spelled(a, b, '>', append_iri);
}

int compare_literals(const rdf::Term& a, const rdf::Term& b) {
  if (a.text != b.text) return compare_spelled(a.text, b.text, '"', append_quoted);
  return annotation_of(a).compare(annotation_of(b));
}

}  // namespace rjl::canon
