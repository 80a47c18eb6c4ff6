// https://encoding.spec.whatwg.org/#names-and-labels
#include "core/formats/html/charset.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/formats/html/references.h"

namespace rjl::html {
namespace {

struct Labels {
  std::string_view encoding;
  std::string_view labels;
};

/// The labels of the standard, under the nearest of iconv's tables. Those of UTF-16 mean UTF-8: a
/// page that really is UTF-16 has already been recognised by its first bytes.
constexpr Labels kLabels[] = {
    {"utf-8",
     "unicode-1-1-utf-8 unicode11utf8 unicode20utf8 utf-8 utf8 x-unicode20utf8 unicodefffe "
     "utf-16be csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff utf-16 utf-16le"},
    {"ibm866", "866 cp866 csibm866 ibm866"},
    {"iso-8859-2",
     "csisolatin2 iso-8859-2 iso-ir-101 iso8859-2 iso88592 iso_8859-2 iso_8859-2:1987 l2 "
     "latin2"},
    {"iso-8859-3",
     "csisolatin3 iso-8859-3 iso-ir-109 iso8859-3 iso88593 iso_8859-3 iso_8859-3:1988 l3 "
     "latin3"},
    {"iso-8859-4",
     "csisolatin4 iso-8859-4 iso-ir-110 iso8859-4 iso88594 iso_8859-4 iso_8859-4:1988 l4 "
     "latin4"},
    {"iso-8859-5",
     "csisolatincyrillic cyrillic iso-8859-5 iso-ir-144 iso8859-5 iso88595 iso_8859-5 "
     "iso_8859-5:1988"},
    {"iso-8859-6",
     "arabic asmo-708 csiso88596e csiso88596i csisolatinarabic ecma-114 iso-8859-6 "
     "iso-8859-6-e iso-8859-6-i iso-ir-127 iso8859-6 iso88596 iso_8859-6 iso_8859-6:1987"},
    {"iso-8859-7",
     "csisolatingreek ecma-118 elot_928 greek greek8 iso-8859-7 iso-ir-126 iso8859-7 iso88597 "
     "iso_8859-7 iso_8859-7:1987 sun_eu_greek"},
    {"iso-8859-8",
     "csiso88598e csisolatinhebrew hebrew iso-8859-8 iso-8859-8-e iso-ir-138 iso8859-8 "
     "iso88598 iso_8859-8 iso_8859-8:1988 visual csiso88598i iso-8859-8-i logical"},
    {"iso-8859-10", "csisolatin6 iso-8859-10 iso-ir-157 iso8859-10 iso885910 l6 latin6"},
    {"iso-8859-13", "iso-8859-13 iso8859-13 iso885913"},
    {"iso-8859-14", "iso-8859-14 iso8859-14 iso885914"},
    {"iso-8859-15", "csisolatin9 iso-8859-15 iso8859-15 iso885915 iso_8859-15 l9"},
    {"iso-8859-16", "iso-8859-16"},
    {"koi8-r", "cskoi8r koi koi8 koi8-r koi8_r"},
    {"koi8-u", "koi8-ru koi8-u"},
    {"macintosh", "csmacintosh mac macintosh x-mac-roman"},
    {"windows-874", "dos-874 iso-8859-11 iso8859-11 iso885911 tis-620 windows-874"},
    {"windows-1250", "cp1250 windows-1250 x-cp1250"},
    {"windows-1251", "cp1251 windows-1251 x-cp1251"},
    {"windows-1252",
     "ansi_x3.4-1968 ascii cp1252 cp819 csisolatin1 ibm819 iso-8859-1 iso-ir-100 iso8859-1 "
     "iso88591 iso_8859-1 iso_8859-1:1987 l1 latin1 us-ascii windows-1252 x-cp1252 "
     "x-user-defined"},
    {"windows-1253", "cp1253 windows-1253 x-cp1253"},
    {"windows-1254",
     "cp1254 csisolatin5 iso-8859-9 iso-ir-148 iso8859-9 iso88599 iso_8859-9 iso_8859-9:1989 "
     "l5 latin5 windows-1254 x-cp1254"},
    {"windows-1255", "cp1255 windows-1255 x-cp1255"},
    {"windows-1256", "cp1256 windows-1256 x-cp1256"},
    {"windows-1257", "cp1257 windows-1257 x-cp1257"},
    {"windows-1258", "cp1258 windows-1258 x-cp1258"},
    {"mac-cyrillic", "x-mac-cyrillic x-mac-ukrainian"},
    {"gb18030",
     "chinese csgb2312 csiso58gb231280 gb2312 gb_2312 gb_2312-80 gbk iso-ir-58 x-gbk gb18030"},
    {"big5-hkscs", "big5 big5-hkscs cn-big5 csbig5 x-x-big5"},
    {"euc-jp", "cseucpkdfmtjapanese euc-jp x-euc-jp"},
    {"iso-2022-jp-3", "csiso2022jp iso-2022-jp"},
    {"cp932", "csshiftjis ms932 ms_kanji shift-jis shift_jis sjis windows-31j x-sjis"},
    {"cp949",
     "cseuckr csksc56011987 euc-kr iso-ir-149 korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 "
     "ksc_5601 windows-949"},
    // Browsers refuse these. iconv reads the first, and does not know the second.
    {"iso-2022-kr", "csiso2022kr"},
    {"hz-gb-2312", "hz-gb-2312 replacement"},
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
  const std::string word = concat(" ", name, " ");
  for (const auto& [encoding, labels] : kLabels) {
    if (contains(concat(" ", labels, " "), word)) return std::string(encoding);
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
