#include "core/rdf/term_serialization.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/rdf/name_characters.h"

namespace rjl::rdf {
namespace {

/// Starts a label that was changed. A label that already starts so is changed too.
constexpr std::string_view kChangedLabelMark = "0ZZ";

std::string upper_hexadecimal(uint64_t number, int digits) {
  std::string text = hexadecimal(number, digits);
  std::ranges::transform(text, text.begin(), to_upper);
  return text;
}

std::string code_escape(char32_t code) { return "\\u" + upper_hexadecimal(code, 4); }

template <class Append>
void escape_string(std::string_view text, Append append) {
  constexpr std::string_view kMeanings = "\n\"\\\t\r\b\f";
  constexpr std::string_view kEscapes = R"(\n\"\\\t\r\b\f)";
  const char* const end = text.data() + text.size();
  const char* written = text.data();
  for (const char* at = written;
       (at = find_byte(text.data(), at, end, kMayBeEscapedInString)) != end; ++at) {
    const utf8::Character character = utf8::decode({at, end});
    if (character.length != 1 && character.code < 0xfffe) continue;
    append(std::string_view(written, at));
    if (const size_t index = kMeanings.find(*at); index != std::string_view::npos) {
      append(kEscapes.substr(2 * index, 2));
    } else {
      append(code_escape(character.code));
    }
    written = at + character.length;
  }
  append(std::string_view(written, end));
}

[[gnu::noinline]] void write_unusual_blank(Output& output, std::string_view label) {
  if (is_blank_label(label) && !label.starts_with(kChangedLabelMark))
    return output.write("_:", label);
  output.write("_:", kChangedLabelMark);
  for (const char c : label) {
    if (is_alphanumeric(c)) {
      output.put(c);
    } else {
      output.write("_", upper_hexadecimal(static_cast<unsigned char>(c), 2));
    }
  }
}

}  // namespace

std::string escaped_iri(std::string_view iri) {
  std::string escaped;
  for (const char c : iri) {
    if (kIsEscapedInIri(static_cast<signed char>(c))) {
      escaped += code_escape(c);
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string escaped_string(std::string_view text) {
  std::string escaped;
  escape_string(text, [&](std::string_view piece) { escaped += piece; });
  return escaped;
}

void write_escaped_string(Output& output, std::string_view text) {
  escape_string(text, [&](std::string_view piece) { output.write(piece); });
}

void write_blank(Output& output, std::string_view label) {
  const auto is_unusual = [](auto c) {
    return ((c < '0') | (c > '9')) & (((c | 32) < 'a') | ((c | 32) > 'z'));
  };
  if (label.empty() || label[0] == kChangedLabelMark[0] || has_byte(label, is_unusual))
    return write_unusual_blank(output, label);
  output.write("_:", label);
}

}  // namespace rjl::rdf
