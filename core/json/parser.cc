// https://www.rfc-editor.org/rfc/rfc8259
#include "core/json/parser.h"

#include "core/base/byte_block.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/text_map.h"
#include "core/base/utf8.h"

namespace rjl::json {

size_t length_of_odd_space(std::string_view text) {
  constexpr char32_t kRecordSeparator = 0x1e;
  if (text.empty()) return 0;
  const auto [code, length] = utf8::decode(text);
  return code == '\f' || code == '\v' || code == kRecordSeparator || is_unicode_space(code) ? length
                                                                                            : 0;
}

size_t length_of_wrapper(std::string_view text) {
  for (const std::string_view wrapper : {"<!--", "-->", "<![CDATA[", "]]>"}) {
    if (text.starts_with(wrapper)) return wrapper.size();
  }
  return 0;
}

namespace {

constexpr std::string_view kCutOff = "the input is cut off";
constexpr std::string_view kNoComments = "JSON allows no comments; remove this one";
constexpr std::string_view kEndOfDocument = "the end of the document";
constexpr std::string_view kDocument = "a JSON object or array";
constexpr std::string_view kKey = "a key in double quotes";
constexpr std::string_view kValue = "a value";

bool may_repeat_a_key(std::span<const Member> members) {
  constexpr size_t kFewMembers = 32;
  if (members.size() > kFewMembers) return true;
  uint64_t seen = 0;
  for (size_t i = 0; i < members.size(); ++i) {
    const uint32_t hash = members[i].key.hash();
    const uint64_t bit = uint64_t{1} << (hash & 63);
    for (size_t earlier = 0; (seen & bit) && earlier < i; ++earlier) {
      if (members[earlier].key.hash() == hash) return true;
    }
    seen |= bit;
  }
  return false;
}

std::string not_utf8(char byte) {
  return concat("byte 0x", hexadecimal(static_cast<unsigned char>(byte), 2),
                " is not UTF-8; if the input is in a legacy code page, convert it, for example "
                "with iconv -f windows-1252 -t UTF-8");
}

/// Explains the usual mistakes that `rest`, the unexpected text, may start with. Empty for any
/// other text.
std::string likely_cause(std::string_view rest) {
  if (rest.starts_with('#')) return std::string(kNoComments);
  if (rest.starts_with('\'')) return "JSON needs double quotes, not single ones";
  if (rest.starts_with("“") || rest.starts_with("”")) {
    return "JSON needs straight quotes, not typographic ones";
  }
  if (utf8::decode(rest).length == 0) return not_utf8(rest[0]);
  return {};
}

}  // namespace

size_t drop_repeated_keys(std::span<Member> members, Reporter& reporter) {
  if (!may_repeat_a_key(members)) return members.size();
  Arena scratch;
  TextMap<size_t> places;
  places.reserve(scratch, members.size());
  for (const Member& member : members) {
    if (const size_t* place = places.find(member.key)) {
      reporter.warn(Loss::repeated_key, member.name(), member.position);
      members[*place] = member;
    } else {
      members[places.add(scratch, member.key, places.size())] = member;
    }
  }
  return places.size();
}

Value Parser::parse_document(std::string_view text, Arena& arena, Position start_position) {
  start(text, start_position, arena);
  if (peek() != '{' && peek() != '[') fail_as_no_document();
  return read_to_end();
}

Value Parser::parse_value(std::string_view text, Arena& arena) {
  start(text, kStartOfText, arena);
  return read_to_end();
}

Value Parser::read_to_end() {
  const Value value = read_value(0);
  expect_end();
  return value;
}

void Parser::start(std::string_view text, Position position, Arena& arena) {
  arena_ = &arena;
  start_ = at_ = text.data();
  end_ = at_ + text.size();
  line_ = position.line;
  column_origin_ = reinterpret_cast<uintptr_t>(at_) - position.column;
  open_items_.clear();
  open_members_.clear();
}

inline char Parser::peek() {
  if (end_ - at_ >= 2) {
    if (at_[0] > ' ') return at_[0];
    if (at_[0] == ' ' && at_[1] > ' ') return *++at_;
  }
  skip_space();
  return at_ == end_ ? '\0' : *at_;
}

void Parser::skip_space() {
  while (at_ != end_ && is_space(*at_)) {
    if (*at_++ != '\n') continue;
    ++line_;
    column_origin_ = reinterpret_cast<uintptr_t>(at_) - 1;
    at_ = find_byte(start_, at_, end_, [](auto c) { return c != ' '; });
  }
}

std::string_view Parser::rest() {
  peek();
  return {at_, end_};
}

bool Parser::accept(char c) {
  if (peek() != c) return false;
  ++at_;
  return true;
}

[[gnu::always_inline]] inline std::string_view Parser::read_string() {
  const char quote = *at_++;
  const char* const start = at_;
  if (quote == '"') {
    const char* const stop =
        find_byte(start_, start, end_, [](auto c) { return (c < ' ') | (c == '"') | (c == '\\'); });
    at_ = stop;
    if (stop != end_ && *stop == '"') return {start, at_++};
  }
  return read_unusual_string(start, quote);
}

/// The same as read_value(), but inlines the commonest case, a string.
[[gnu::always_inline]] inline Value Parser::read_part(size_t depth) {
  if (peek() != '"') return read_value(depth);
  const Position where = position();
  return Value::string(read_string(), where);
}

Value Parser::read_value(size_t depth) {
  const char first = peek();
  const Position where = position();
  if (first == '"' || (first == '\'' && rules_.relaxed)) return Value::string(read_string(), where);
  switch (first) {
    case '{': return read_object(depth + 1);
    case '[': return read_array(depth + 1);
    case 't': return read_word(Value::boolean(true, where));
    case 'f': return read_word(Value::boolean(false, where));
    case 'n': return read_word(Value::null(where));
    default: return read_number();
  }
}

void Parser::enter(size_t depth) {
  constexpr size_t kLevelsPerStackCheck = 8;
  if (depth > rules_.max_depth) {
    throw limit_error("the nesting depth", rules_.max_depth, "maxDepth", position());
  }
  if (depth % kLevelsPerStackCheck == 0) ensure_stack_room(position());
  ++at_;
}

bool Parser::read_separator(char closer) {
  const char next = peek();
  if (next != ',' && next != closer) fail_expecting(closer == '}' ? "',' or '}'" : "',' or ']'");
  ++at_;
  return next == ',';
}

Value Parser::read_array(size_t depth) {
  const Position where = position();
  enter(depth);
  if (accept(']')) return Value::array({}, where);
  const size_t first = open_items_.size();
  do {
    const Value item = read_part(depth);
    open_items_.push_back(item);
  } while (read_separator(']'));
  const auto items = copy_span<Value>(std::span(open_items_).subspan(first), *arena_);
  open_items_.resize(first);
  return Value::array(items, where);
}

void Parser::read_key(Member& member) {
  const char first = peek();
  member.position = position();
  const bool is_quoted = first == '"' || (first == '\'' && rules_.relaxed);
  member.key = is_quoted ? read_string() : read_bare_key();
  if (peek() != ':') fail_expecting("':'");
  ++at_;
}

Value Parser::read_object(size_t depth) {
  const Position where = position();
  enter(depth);
  const size_t first = open_members_.size();
  if (!accept('}')) {
    do {
      const size_t place = open_members_.size();
      read_key(open_members_.emplace_back());
      const Value value = read_part(depth);
      open_members_[place].value = value;
    } while (read_separator('}'));
  }
  std::span<Member> members = copy_span<Member>(std::span(open_members_).subspan(first), *arena_);
  open_members_.resize(first);
  if (members.size() > 1) members = members.first(drop_repeated_keys(members, reporter_));
  return Value::object(members, where);
}

Value Parser::read_word(Value word) {
  const std::string_view rest(at_, end_);
  if (!rest.starts_with(word.text())) {
    if (word.text().starts_with(rest)) at_ = end_;
    fail_expecting(kValue);
  }
  at_ += word.text().size();
  return word;
}

void Parser::read_digits() {
  if (at_ == end_ || !is_digit(*at_)) fail_expecting("a digit");
  while (at_ != end_ && is_digit(*at_)) ++at_;
}

Value Parser::read_number() {
  const Position where = position();
  const char* const start = at_;
  const auto skip = [&](char c) { return at_ != end_ && to_lower(*at_) == c && (++at_, true); };
  if (!skip('-') && (at_ == end_ || !is_digit(*at_))) fail_expecting(kValue);
  if (!skip('0')) read_digits();
  if (skip('.')) read_digits();
  if (skip('e')) {
    if (!skip('+')) skip('-');
    read_digits();
  }
  return Value::number({start, at_}, where);
}

std::string_view Parser::read_bare_key() {
  const char* const start = at_;
  while (rules_.relaxed && at_ != end_) {
    if (static_cast<signed char>(*at_) < 0) {
      skip_non_ascii();
    } else if (is_alphanumeric(*at_) || contains("_$-.", *at_)) {
      ++at_;
    } else {
      break;
    }
  }
  if (at_ == start) fail_expecting(kKey);
  return {start, at_};
}

void Parser::skip_non_ascii() {
  constexpr ptrdiff_t kLongestCharacter = 4;
  const unsigned length = utf8::decode({at_, end_}).length;
  if (length == 0) {
    const bool is_cut =
        end_ - at_ < kLongestCharacter && std::all_of(at_ + 1, end_, utf8::is_continuation);
    fail(is_cut ? concat(kCutOff, " within a UTF-8 character") : not_utf8(*at_));
  }
  at_ += length;
  column_origin_ += length - 1;
}

std::string_view Parser::read_unusual_string(const char* start, char quote) {
  const auto closer = static_cast<signed char>(quote);
  const char* uncopied = start;
  unescaped_.clear();
  for (;;) {
    at_ = find_byte(start_, at_, end_,
                    [closer](auto c) { return (c < ' ') | (c == closer) | (c == '\\'); });
    if (at_ == end_) fail(concat(kCutOff, " within a string; get the rest, or close the quotes"));
    if (*at_ == quote) break;
    if (*at_ == '\\') {
      unescaped_.append(uncopied, at_ - uncopied);
      read_escape();
      uncopied = at_;
    } else if (static_cast<signed char>(*at_) < 0) {
      skip_non_ascii();
    } else {
      skip_control_character();
    }
  }
  const std::string_view rest(uncopied, at_++);
  return uncopied == start ? rest : arena_->join(unescaped_, rest);
}

void Parser::skip_control_character() {
  if (rules_.syntax_errors != SyntaxErrors::repaired) {
    fail_repairable(concat("a string holds the raw control character ", printable({at_, 1}),
                           "; escape it, or add the missing quote"));
  }
  if (*at_++ != '\n') return;
  ++line_;
  column_origin_ = reinterpret_cast<uintptr_t>(at_) - 1;
}

void Parser::read_escape() {
  constexpr std::string_view kLetters = "\"\\/bfnrt'";
  constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t'";
  ++at_;
  if (at_ != end_ && (*at_ == 'n' || *at_ == '"'))
    return unescaped_.push_back(*at_++ == 'n' ? '\n' : '"');
  if (at_ != end_ && *at_ == 'u') return utf8::append(unescaped_, read_unicode_escape());
  if (at_ == end_) fail_expecting("an escape");
  const size_t index = kLetters.find(*at_);
  if (index == std::string_view::npos) {
    fail(concat("invalid escape: JSON has no \\",
                printable({at_, std::max(utf8::decode({at_, end_}).length, 1U)}),
                R"(; remove the backslash, or write \\ to keep it)"));
  }
  if (*at_ == '\'' && !rules_.relaxed && rules_.syntax_errors != SyntaxErrors::repaired)
    fail_repairable(R"(invalid escape: JSON has no \'; an apostrophe needs no backslash)");
  unescaped_ += kMeanings[index];
  ++at_;
}

char32_t Parser::read_code_unit() {
  constexpr ptrdiff_t kDigits = 4;
  ++at_;
  if (end_ - at_ < kDigits) at_ = end_;
  const auto unit = at_ == end_ ? std::nullopt : parse_unsigned({at_, kDigits}, 16);
  if (!unit) fail_expecting("four hexadecimal digits");
  at_ += kDigits;
  return static_cast<char32_t>(*unit);
}

char32_t Parser::read_unicode_escape() {
  const char* const start = at_ - 1;
  const char32_t high = read_code_unit();
  if (utf8::is_scalar_value(high)) return high;
  const char* const after_high = at_;
  // The other half may be in text that has not been read yet.
  if (end_ - at_ < 2 && (at_ == end_ || *at_ == '\\')) {
    at_ = end_;
    fail_expecting("the rest of the string");
  }
  if (high < 0xdc00 && std::string_view(at_, end_).starts_with("\\u")) {
    ++at_;
    const char32_t low = read_code_unit();
    if (low >= 0xdc00 && low <= 0xdfff) return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
  }
  at_ = after_high;
  reporter_.warn(Loss::lone_surrogate, {start, at_}, position());
  return utf8::kReplacement;
}

void Parser::expect_end() {
  const char next = peek();
  if (at_ == end_) return;
  if (next == '{' || next == '[' || next == '\x1e' ||
      std::string_view(at_, end_).starts_with(utf8::kByteOrderMark)) {
    fail_repairable(concat("the input holds several documents; ", rules_.several_documents_advice));
  }
  fail_expecting(kEndOfDocument);
}

void Parser::fail_as_no_document() const {
  if (at_ == end_) fail("the input is empty; an empty document is written {}");
  const std::string_view rest(at_, end_);
  // An HTML page may start with a comment too, so look at what follows the opener.
  const std::string_view wrapped = trim(rest.substr(length_of_wrapper(rest)));
  if (*at_ == '<' && !wrapped.starts_with('{') && !wrapped.starts_with('[') &&
      rules_.error_code == ErrorCode::loading_document_failed) {
    fail(
        "this is HTML or XML, not JSON: perhaps a server's error page. To read the scripts of a "
        "page, use jsonld-html");
  }
  fail_expecting(kDocument);
}

void Parser::fail_expecting(std::string_view expected) const {
  constexpr size_t kShown = 24;
  if (at_ == end_) fail(concat(kCutOff, " where ", expected, " should follow; get the rest of it"));
  const std::string_view rest(at_, end_);
  fail_if_repairable(expected);
  if (std::string cause = likely_cause(rest); !cause.empty()) fail(std::move(cause));
  size_t shown = std::min({rest.size(), rest.find_first_of("\r\n"), kShown});
  while (shown < rest.size() && utf8::is_continuation(rest[shown])) ++shown;
  fail(concat("invalid JSON: expected ", expected, " but found ", quote(rest.substr(0, shown))));
}

void Parser::fail_if_repairable(std::string_view expected) const {
  const std::string_view rest(at_, end_);
  const bool is_outside = expected == kDocument || expected == kEndOfDocument;
  if (starts_comment(rest) || (!is_outside && rest.starts_with("<!--")))
    fail_repairable(std::string(kNoComments));
  if (is_outside && length_of_wrapper(rest))
    fail_repairable(
        "the JSON is wrapped in an HTML comment or a CDATA section; remove the wrapper");
  if (const size_t length = length_of_odd_space(rest)) {
    fail_repairable(concat(quote(rest.substr(0, length)),
                           rest.starts_with("\u00a0") ? ", a no-break space," : "",
                           " is not white space in JSON; write a plain space"));
  }
  const bool closes_after_comma =
      (expected == kKey && rest[0] == '}') ||
      (expected == kValue && rest[0] == ']' && !trim({start_, at_}).ends_with(':'));
  if (closes_after_comma || (expected == kEndOfDocument && rest[0] == ','))
    fail_repairable("JSON allows no trailing comma; remove it");
  const std::string_view next = trim(rest.substr(1));
  if (rest[0] == ';' &&
      (expected == kEndOfDocument || next.starts_with('}') || next.starts_with(']')))
    fail_repairable("JSON allows no trailing semicolon; remove it");
}

void Parser::fail_repairable(std::string detail) const {
  if (rules_.syntax_errors == SyntaxErrors::refused_with_advice) detail += lenient_advice();
  fail(std::move(detail));
}

void Parser::fail(std::string detail) const {
  throw Error(rules_.error_code, std::move(detail), position());
}

}  // namespace rjl::json
