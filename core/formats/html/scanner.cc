#include "core/formats/html/scanner.h"

#include "core/base/text.h"
#include "core/formats/html/charset.h"
#include "core/formats/html/references.h"
#include "core/load/response.h"

namespace rjl::html {
namespace {

std::string attribute_text(std::string_view written) {
  return std::string(trim(decode_references(written, Within::attribute)));
}

}  // namespace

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

}  // namespace rjl::html
