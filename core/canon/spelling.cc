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

void append_annotation(std::string& text, const rdf::Term& literal) {
  if (!literal.language.empty()) {
    text += '@';
    text += literal.language;
  } else if (!literal.datatype.empty()) {
    text += "^^";
    append_iri(text, literal.datatype);
  }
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
int compare_spelled(std::string_view a, std::string_view b,
                    void (*append)(std::string&, std::string_view)) {
  size_t at = common_length(a, b);
  if (at < a.size() && at < b.size() && is_alphanumeric(a[at]) && is_alphanumeric(b[at]))
    return a[at] - b[at];
  while (at < a.size() && at > 0 && utf8::is_continuation(a[at])) --at;
  const auto spelled = [&](std::string_view text) {
    std::string spelling;
    append(spelling, text.substr(at, at < text.size() ? utf8::decode(text.substr(at)).length : 0));
    return spelling;
  };
  return spelled(a).compare(spelled(b));
}

}  // namespace

void append_statement(std::string& text, const rdf::Dataset& dataset,
                      const rdf::Statement& statement, AppendLabel append_label) {
  const auto append_resource = [&](rdf::ResourceId id) {
    if (dataset.is_blank(id)) {
      append_label(text, id);
    } else {
      append_iri(text, dataset.name_of(id).text());
    }
    text += ' ';
  };
  append_resource(statement.subject);
  append_resource(statement.predicate);
  if (statement.object.is_literal) {
    const rdf::Term literal = dataset.term(statement.object);
    append_quoted(text, literal.text);
    append_annotation(text, literal);
    text += ' ';
  } else {
    append_resource(statement.object.resource());
  }
  if (statement.graph != rdf::kDefaultGraph) append_resource(statement.graph);
  text += ".\n";
}

void append_numbered(std::string& text, std::string_view stem, uint32_t number) {
  char digits[10];
  text += stem;
  text.append(digits, std::to_chars(digits, std::end(digits), number).ptr - digits);
}

int compare_iris(std::string_view a, std::string_view b) {
  return compare_spelled(a, b, append_iri);
}

int compare_literals(const rdf::Term& a, const rdf::Term& b) {
  if (a.text != b.text) return compare_spelled(a.text, b.text, append_quoted);
  std::string first;
  std::string second;
  append_annotation(first, a);
  append_annotation(second, b);
  return first.compare(second);
}

}  // namespace rjl::canon
