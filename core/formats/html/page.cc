// https://www.w3.org/TR/json-ld11-api/#process-html
#include "core/formats/html/page.h"

#include <optional>
#include <string>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/formats/html/references.h"
#include "core/formats/html/tokenizer.h"
#include "core/load/response.h"
#include "core/rdf/iri.h"

namespace rjl::html {
namespace {

// https://encoding.spec.whatwg.org/#names-and-labels

// Each of these returns iconv's name for an encoding. A label that neither browsers nor iconv know
// is ignored. So is an encoding that is not compatible with ASCII, since the label itself was read
// as ASCII.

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

std::string attribute_text(std::string_view written) {
  return std::string(trim(decode_references(written, Within::attribute)));
}

std::optional<Dialect> dialect_named_by(std::string_view url, std::string_view media_type) {
  if (media_type == "text/html") return Dialect::html;
  if (media_type.ends_with("xml")) return Dialect::xml;
  std::string name = lower_case(rdf::split_iri(url).path);
  if (name.ends_with(".gz")) name.resize(name.rfind('.'));
  if (name.ends_with(".xhtml") || name.ends_with(".xht")) return Dialect::xml;
  if (name.ends_with(".html") || name.ends_with(".htm")) return Dialect::html;
  return std::nullopt;
}

bool may_declare_xml(std::string_view start) {
  constexpr std::string_view kOpener = "<?xml";
  return kOpener.starts_with(start.substr(0, kOpener.size()));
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

Scanner::Scanner(Dialect dialect, std::string_view charset, size_t large_size)
    : knows_encoding_(encoding_for_label(charset).has_value()),
      decoder_(encoding_for_label(charset).value_or("utf-8"), TextDecoder::BadBytes::marked),
      tokenizer_(dialect),
      elements_(dialect),
      store_(std::make_shared<ScriptStore>(ScriptStore{Spool(large_size)})) {}

void Scanner::feed(std::string_view bytes) {
  constexpr size_t kLargestPiece = size_t{32} * 1024;
  for (size_t at = 0; at < bytes.size(); at += kLargestPiece)
    scan(decoder_.decode(bytes.substr(at, kLargestPiece), false), false);
}

Findings Scanner::finish() {
  scan(decoder_.decode({}, true), true);
  if (const auto encoding = knows_encoding_ ? std::nullopt : encoding_in_xml_declaration(start_))
    change_encoding(*encoding);
  store_->encoding = decoder_.charset();
  for (Script& script : found_.scripts) script.id = attribute_text(script.id);
  if (found_.base) found_.base = attribute_text(*found_.base);
  return std::move(found_);
}

void Scanner::scan(std::string_view text, bool is_last) {
  constexpr size_t kStartSize = 256;
  const size_t blanks =
      start_.empty() ? std::ranges::find_if_not(text, is_space) - text.begin() : 0;
  start_ += text.substr(blanks, kStartSize - start_.size());
  knows_encoding_ |= decoder_.is_marked();
  is_last_ = is_last;
  tokenizer_.append(text, is_last);
  for (Tokenizer::Token token; (token = tokenizer_.next()) != Tokenizer::Token::none;) {
    if (token == Tokenizer::Token::tag) {
      take_tag(tokenizer_.tag());
    } else {
      take_text(token);
    }
  }
}

void Scanner::take_tag(const Tag& tag) {
  if (tag.is_end) {
    elements_.close(tag);
  } else {
    take_start_tag(tag);
  }
  tokenizer_.set_allows_cdata(elements_.allows_cdata());
  tokenizer_.set_wants_text(elements_.mark() != 0);
}

void Scanner::take_start_tag(const Tag& tag) {
  const OpenElements::Opened opened = elements_.open(tag);
  tokenizer_.expect(opened.content);
  const std::string_view name = tag.name;
  if (name == "meta" && !knows_encoding_) {
    if (const auto encoding = encoding_in_meta(tag)) change_encoding(*encoding);
  }
  if (elements_.is_in_template()) return;
  if (name == "script") begin_script(tag, opened);
  if (name == "base" && opened.is_html && !found_.base) found_.base = tag[Attribute::href];
}

void Scanner::begin_script(const Tag& tag, const OpenElements::Opened& opened) {
  const load::HeaderItem type =
      load::parse_media_type(attribute_text(tag[Attribute::type].value_or("")));
  if (!is_data_type(type.value)) return;
  found_.scripts.push_back({.type = type.value,
                            .profile = type.parameter("profile"),
                            .id = tag[Attribute::id].value_or(""),
                            .position = tokenizer_.position(),
                            .text = ScriptText(store_, opened.content == Content::markup)});
  is_script_blank_ = true;
  if (opened.stays_open) elements_.set_mark(found_.scripts.size());
}

void Scanner::take_text(Tokenizer::Token token) {
  Script& script = found_.scripts[elements_.mark() - 1];
  const std::string_view text = tokenizer_.text();
  if (token == Tokenizer::Token::cdata_start) {
    if (!is_script_blank_ || &script != &found_.scripts.back()) return;
    // The script starts afresh here, so that columns are right if it is one CDATA section.
    script.text.clear();
    script.position = tokenizer_.position();
    return;
  }
  is_script_blank_ = is_script_blank_ && trim(text).empty();
  if (token == Tokenizer::Token::text) return script.text.append(text);
  std::string escaped;
  for (const char c : text) {
    escaped += c;
    if (c == '&') escaped += "amp;";
  }
  script.text.append(escaped);
}

// https://html.spec.whatwg.org/multipage/parsing.html#changing-the-encoding-while-parsing
void Scanner::change_encoding(const std::string& encoding) {
  knows_encoding_ = true;
  if (encoding == "utf-8") return;
  const auto decode = [&](std::string& text) {
    text = std::string(TextDecoder::tolerant_of(encoding).decode(text, true));
  };
  for (Script& script : found_.scripts) decode(script.id);
  store_->undecoded = store_->bytes.size();
  if (found_.base) decode(*found_.base);
  decoder_ = TextDecoder::tolerant_of(encoding);
  const std::string rest = tokenizer_.take_rest();
  tokenizer_.append(decoder_.decode(rest, is_last_), is_last_);
}

Page::Page(std::string_view url, std::string_view media_type, std::string_view charset,
           size_t large_size)
    : fragment_(rdf::percent_decode(after(url, '#'))) {
  const std::optional<Dialect> dialect = dialect_named_by(url, media_type);
  if (dialect != Dialect::xml) as_html_.emplace(Dialect::html, charset, large_size);
  if (dialect != Dialect::html) as_xml_.emplace(Dialect::xml, charset, large_size);
}

void Page::feed(std::string_view bytes) {
  if (as_html_) as_html_->feed(bytes);
  if (as_html_ && !may_declare_xml(as_html_->start())) as_xml_.reset();
  if (as_xml_) as_xml_->feed(bytes);
}

void Page::finish(load::Origin& origin) {
  Findings found;
  if (as_xml_) found = as_xml_->finish();
  // Many pages have an XML declaration but are not well-formed. Those are read as HTML.
  if (as_html_ && !(as_xml_ && as_xml_->is_balanced())) found = as_html_->finish();
  if ((as_xml_ ? as_xml_ : as_html_)->start().empty()) {
    throw Error(ErrorCode::loading_document_failed, "the input is empty; expected an HTML page",
                kStartOfText);
  }
  scripts_ = std::move(found.scripts);
  origin.is_page = true;
  if (!found.base) return;
  origin.has_base_element = true;
  // Step 1
  origin.url = rdf::resolve_iri(*found.base, origin.url);
  origin.base = rdf::resolve_iri(*found.base, origin.base);
}

// Steps 2 to 4
std::span<const Script> Page::scripts(std::string_view profile, bool may_be_empty) const {
  for (const Script& script : scripts_) {
    if (fragment_.empty() ? !profile.empty() && contains(script.profile, profile)
                          : script.id == fragment_)
      return {&script, 1};
  }
  if (fragment_.empty() && (may_be_empty || !scripts_.empty())) return scripts_;
  throw Error(ErrorCode::loading_document_failed,
              concat("this HTML page has no script of type ", load::kJsonLdType,
                     fragment_.empty() ? "; it may be a server's error page"
                                       : concat(" with the id ", quote(fragment_))));
}

}  // namespace rjl::html
