// https://encoding.spec.whatwg.org/#names-and-labels
#include "core/html/charset.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/html/references.h"

namespace rjl::html {
namespace {

struct Labels {
  std::string_view encoding;
  std::string_view labels;
};

/// The labels that iconv does not know, or by which browsers mean a wider encoding.
constexpr Labels kLabels[] = {
    {"utf-8", "utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8"},
    {"windows-1252",
     "ansi_x3.4-1968 ascii cp1252 cp819 csisolatin1 ibm819 iso-8859-1 iso-ir-100 iso8859-1 "
     "iso88591 "
     "iso_8859-1 iso_8859-1:1987 l1 latin1 us-ascii x-cp1252 x-user-defined"},
    {"windows-1250", "cp1250 x-cp1250"},
    {"windows-1251", "cp1251 x-cp1251"},
    {"windows-1254", "cp1254 csisolatin5 iso-8859-9 iso8859-9 iso_8859-9 l5 latin5 x-cp1254"},
    {"windows-874", "dos-874 iso-8859-11 iso8859-11 tis-620"},
    {"iso-8859-6", "iso-8859-6-e iso-8859-6-i"},
    {"iso-8859-8", "iso-8859-8-e iso-8859-8-i logical visual"},
    {"koi8-r", "koi koi8 koi8_r"},
    {"macintosh", "x-mac-roman"},
    {"mac-cyrillic", "x-mac-cyrillic x-mac-ukrainian"},
    {"cp932", "csshiftjis ms_kanji shift-jis shift_jis sjis x-sjis"},
    {"euc-jp", "x-euc-jp"},
    {"gb18030", "chinese csgb2312 gb2312 gb_2312 gb_2312-80 gbk iso-ir-58 x-gbk"},
    {"big5", "csbig5 x-x-big5"},
    {"cp949", "cseuckr euc-kr korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 windows-949"},
};

bool keeps_ascii(const std::string& encoding) {
  constexpr std::string_view kProbe = R"(<a b="+/">{[@]})";
  try {
    return TextDecoder::tolerant_of(encoding).decode(kProbe, true) == kProbe;
  } catch (const Error&) {
    return false;
  }
}

/// The value in `name = "value"`, where the quotes are optional.
std::string_view value_after(std::string_view text, std::string_view name) {
  for (size_t at; (at = text.find(name)) != std::string_view::npos;) {
    text = trim(text.substr(at + name.size()));
    if (!text.starts_with('=')) continue;
    text = trim(text.substr(1));
    if (text.starts_with('"') || text.starts_with('\'')) return before(text.substr(1), text[0]);
    return text.substr(0, text.find_first_of("; \t\r\n"));
  }
  return {};
}

}  // namespace

std::optional<std::string> encoding_for_label(std::string_view label) {
  // What follows a slash is cut off, since iconv reads it as an option such as //IGNORE.
  const std::string name = lower_case(trim(before(label, '/')));
  if (name.empty() || contains(name, ' ')) return std::nullopt;
  // A page that really is UTF-16 has already been recognised by its first bytes.
  if (name.starts_with("utf-16")) return "utf-8";
  for (const auto& [encoding, labels] : kLabels) {
    if (contains(concat(" ", labels, " "), concat(" ", name, " "))) return std::string(encoding);
  }
  // To iconv, a name without letters or digits means the encoding of the locale.
  const bool is_usable = is_alphanumeric(name[0]) && keeps_ascii(name);
  return is_usable ? std::optional(name) : std::nullopt;
}

std::optional<std::string> encoding_in_meta(const Tag& meta) {
  const auto value_of = [&](Attribute attribute) {
    return lower_case(trim(decode_references(meta[attribute].value_or(""), Within::attribute)));
  };
  if (meta[Attribute::charset]) return encoding_for_label(value_of(Attribute::charset));
  if (value_of(Attribute::http_equiv) != "content-type") return std::nullopt;
  return encoding_for_label(value_after(value_of(Attribute::content), "charset"));
}

std::optional<std::string> encoding_in_xml_declaration(std::string_view start_of_page) {
  if (!start_of_page.starts_with("<?xml")) return std::nullopt;
  return encoding_for_label(value_after(before(start_of_page, '>'), "encoding"));
}

}  // namespace rjl::html
