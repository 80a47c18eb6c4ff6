// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
// Where the standard has a state for each character of a marker such as <!--, this looks ahead.
#include "core/formats/html/tokenizer.h"

#include "core/base/byte_block.h"
#include "core/base/text.h"

namespace rjl::html {
namespace {

using Token = Tokenizer::Token;

/// Longer than any marker, of which the longest is `</textarea>`.
constexpr size_t kLookahead = 16;
constexpr size_t kLongestName = 64;
constexpr std::string_view kCdataStart = "<![CDATA[";

constexpr bool is_blank(char c) { return is_space(c) || c == '\f'; }
constexpr bool ends_name(char c) { return c <= '>' && (c == '>' || c == '/' || is_blank(c)); }

template <class Test>
size_t length_before(std::string_view text, Test test) {
  size_t length = 0;
  while (length < text.size() && !test(text[length])) ++length;
  return length;
}

size_t length_before_either(std::string_view text, char one, char other) {
  const auto a = static_cast<signed char>(one);
  const auto b = static_cast<signed char>(other);
  const char* const start = text.data();
  return find_byte(start, start, start + text.size(), [=](auto c) { return (c == a) | (c == b); }) -
         start;
}

size_t length_before_byte(std::string_view text, char byte) {
  return length_before_either(text, byte, byte);
}

size_t length_of_blanks(std::string_view text) {
  return length_before(text, [](char c) { return !is_blank(c); });
}

bool has_wanted_attributes(std::string_view name) {
  return name == "script" || name == "base" || name == "meta" || name == "font" ||
         name == "annotation-xml";
}

}  // namespace

void Tokenizer::append(std::string_view text, bool is_last) {
  position();
  buffer_.erase(0, buffer_.size() - rest_.size());
  counted_ = 0;
  rest_ = buffer_ += text;
  is_last_ = is_last;
}

std::string Tokenizer::take_rest() {
  std::string rest(rest_);
  buffer_.resize(buffer_.size() - rest.size());
  rest_ = std::string_view(buffer_).substr(buffer_.size());
  return rest;
}

Position Tokenizer::position() {
  const char* const start = buffer_.data() + counted_;
  counted_ += rest_.data() - start;
  return position_ = position_after(position_, {start, rest_.data()});
}

void Tokenizer::expect(Content content) {
  switch (content) {
    case Content::markup: state_ = State::data; break;
    case Content::raw_text: state_ = State::raw_text; break;
    case Content::script: state_ = State::script; break;
    case Content::plain_text: state_ = State::plain_text; break;
  }
}

Token Tokenizer::next() {
  for (const size_t least = is_last_ ? 1 : kLookahead; rest_.size() >= least;) {
    if (const Token token = step(); token != Token::none) return token;
  }
  return Token::none;
}

inline Token Tokenizer::step() {
  switch (state_) {
    case State::data: return read_data();
    case State::raw_text: return read_raw_text();
    case State::plain_text: return pass(rest_.size());
    case State::script:
    case State::escaped_script:
    case State::double_escaped_script: return read_script();
    case State::cdata: return read_cdata();
    case State::comment: return read_comment();
    case State::bogus_comment: return skip_past(">", State::data);
    case State::xml_instruction: return skip_past("?>", State::data);
    case State::xml_declaration: return read_xml_declaration();
    case State::xml_literal: return skip_past({&quote_, 1}, State::xml_declaration);
    case State::tag_name: return read_tag_name();
    case State::before_attribute: return read_before_attribute();
    case State::attribute_name: return read_attribute_name();
    case State::after_attribute_name: return read_after_attribute_name();
    case State::before_value: return read_before_value();
    case State::quoted_value: return read_value(length_before_byte(rest_, quote_), 1);
    case State::unquoted_value:
      return read_value(length_before(rest_, [](char c) { return c == '>' || is_blank(c); }), 0);
  }
  return Token::none;
}

inline std::string_view Tokenizer::take(size_t length) {
  const std::string_view taken(rest_.data(), length);
  rest_.remove_prefix(length);
  return taken;
}

inline Token Tokenizer::enter(State state, size_t skipped) {
  state_ = state;
  rest_.remove_prefix(skipped);
  return Token::none;
}

inline Token Tokenizer::pass(size_t length, Token kind) {
  text_ = take(length);
  return wants_text_ ? kind : Token::none;
}

Token Tokenizer::skip_past(std::string_view closer, State then) {
  if (rest_.starts_with(closer)) return enter(then, closer.size());
  return enter(state_, 1 + length_before_byte(rest_.substr(1), closer[0]));
}

inline bool Tokenizer::is_name_start(char c) const {
  return is_letter(c) || (is_xml_ && (c == '_' || static_cast<signed char>(c) < 0));
}

inline Token Tokenizer::read_data() {
  if (rest_[0] != '<') return pass(length_before_byte(rest_, '<'));
  if (is_name_start(peek(1))) return begin_tag(false);
  switch (peek(1)) {
    case '/':
      if (rest_.size() == 2) return pass(2);
      return is_name_start(peek(2)) ? begin_tag(true) : enter(State::bogus_comment, 2);
    case '!': return read_declaration();
    case '?': return enter(is_xml_ ? State::xml_instruction : State::bogus_comment, 2);
    default: return pass(1);
  }
}

Token Tokenizer::read_declaration() {
  if (rest_.starts_with("<!--")) {
    for (const std::string_view empty : {"<!-->", "<!--->"}) {
      if (!is_xml_ && rest_.starts_with(empty)) return enter(State::data, empty.size());
    }
    return enter(State::comment, 4);
  }
  if (allows_cdata_ && rest_.starts_with(kCdataStart)) {
    state_ = State::cdata;
    return pass(kCdataStart.size(), Token::cdata_start);
  }
  // A doctype of HTML's ends as a bogus comment does.
  return enter(is_xml_ ? State::xml_declaration : State::bogus_comment, 2);
}

Token Tokenizer::read_comment() {
  if (!is_xml_ && rest_.starts_with("--!>")) return enter(State::data, 4);
  return skip_past("-->", State::data);
}

Token Tokenizer::read_cdata() {
  if (rest_.starts_with("]]>")) return enter(State::data, 3);
  return pass(1 + length_before_byte(rest_.substr(1), ']'), Token::cdata);
}

/// What follows a `[` is a list of further declarations, which are read in their turn.
Token Tokenizer::read_xml_declaration() {
  const char c = rest_[0];
  if (c == '>' || c == '[') return enter(State::data, 1);
  quote_ = c;
  return enter(c == '"' || c == '\'' ? State::xml_literal : state_, 1);
}

bool Tokenizer::is_at_tag(std::string_view opener, std::string_view name) const {
  return rest_.starts_with(opener) && ends_name(peek(opener.size() + name.size())) &&
         equal_ignoring_case(rest_.substr(opener.size(), name.size()), name);
}

Token Tokenizer::read_raw_text() {
  if (is_at_tag("</", tag_.name)) return begin_tag(true);
  return pass(1 + length_before_byte(rest_.substr(1), '<'));
}

Token Tokenizer::read_script() {
  if (is_at_tag("</", "script")) {
    if (state_ != State::double_escaped_script) return begin_tag(true);
    state_ = State::escaped_script;
  } else if (state_ == State::script) {
    if (rest_.starts_with("<!--")) state_ = State::escaped_script;
  } else if (rest_.starts_with("-->")) {
    state_ = State::script;
  } else if (is_at_tag("<", "script")) {
    state_ = State::double_escaped_script;
  }
  return pass(1 + length_before_either(rest_.substr(1), '<', state_ == State::script ? '<' : '-'));
}

inline Token Tokenizer::begin_tag(bool is_end) {
  if (std::exchange(keeps_attributes_, false)) tag_.attributes = {};
  tag_.name.clear();
  tag_.is_end = is_end;
  tag_.is_self_closing = false;
  enter(State::tag_name, is_end ? 2 : 1);
  return read_tag_name();
}

inline Token Tokenizer::end_tag(size_t length) {
  enter(State::data, length);
  return Token::tag;
}

inline void Tokenizer::append_to_name(std::string& name, std::string_view part) const {
  for (const char c : part.substr(0, kLongestName - name.size())) name += is_xml_ ? c : to_lower(c);
}

inline Token Tokenizer::read_tag_name() {
  append_to_name(tag_.name, take(length_before(rest_, ends_name)));
  if (rest_.empty()) return Token::none;
  if (is_xml_) tag_.name.erase(0, tag_.name.find(':') + 1);
  if (rest_[0] == '>') return end_tag(1);
  keeps_attributes_ = has_wanted_attributes(tag_.name);
  return enter(State::before_attribute, is_blank(rest_[0]) ? 1 : 0);
}

inline Token Tokenizer::read_before_attribute() {
  if (rest_[0] == '>') return end_tag(1);
  if (rest_.starts_with("/>")) {
    tag_.is_self_closing = true;
    return end_tag(2);
  }
  if (ends_name(rest_[0])) return enter(state_, 1);
  // Even an equals sign can be the first character of a name.
  attribute_name_.clear();
  append_to_name(attribute_name_, take(1));
  return enter(State::attribute_name, 0);
}

inline Token Tokenizer::read_attribute_name() {
  const std::string_view part =
      take(length_before(rest_, [](char c) { return c == '=' || ends_name(c); }));
  if (keeps_attributes_) append_to_name(attribute_name_, part);
  if (rest_.empty()) return Token::none;
  value_ = nullptr;
  for (size_t i = 0; keeps_attributes_ && i < kAttributeNames.size(); ++i) {
    if (attribute_name_ == kAttributeNames[i] && !tag_.attributes[i])
      value_ = &tag_.attributes[i].emplace();
  }
  return enter(State::after_attribute_name, 0);
}

inline Token Tokenizer::read_after_attribute_name() {
  if (rest_[0] == '=') return enter(State::before_value, 1);
  const size_t blanks = length_of_blanks(rest_);
  return enter(blanks ? state_ : State::before_attribute, blanks);
}

inline Token Tokenizer::read_before_value() {
  quote_ = rest_[0];
  if (quote_ == '"' || quote_ == '\'') return enter(State::quoted_value, 1);
  const size_t blanks = length_of_blanks(rest_);
  return enter(blanks ? state_ : State::unquoted_value, blanks);
}

inline Token Tokenizer::read_value(size_t length, size_t closer_length) {
  const std::string_view part = take(length);
  if (value_) *value_ += part;
  return rest_.empty() ? Token::none : enter(State::before_attribute, closer_length);
}

}  // namespace rjl::html
