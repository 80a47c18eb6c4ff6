#include "core/json/repairer.h"

#include "core/base/arena_vector.h"
#include "core/base/byte_block.h"
#include "core/base/text.h"
#include "core/json/syntax_errors.h"

namespace rjl::json {
namespace {

/// More bytes than the longest marker that must be read in one piece, such as `// <![CDATA[`.
constexpr size_t kMendingLookahead = 24;

size_t length_of_spaces(std::string_view text) {
  return std::ranges::find_if_not(text, is_space) - text.begin();
}

/// The length of a leading `//<![CDATA[` or `//<!--`, or 0. Unlike other comments, these may be
/// followed by the document on the same line.
size_t length_of_commented_opener(std::string_view text) {
  text = text.substr(0, kMendingLookahead);
  const size_t start = std::min(text.find_first_not_of("/ \t"), text.size());
  const size_t length =
      text.substr(start).starts_with('<') ? length_of_wrapper(text.substr(start)) : 0;
  return text.starts_with("//") && length ? start + length : 0;
}

}  // namespace

void Repairer::feed(std::string_view text, bool is_last) {
  buffer_.erase(0, buffer_.size() - rest_.size());
  rest_ = buffer_ += text;
  kept_ = rest_.data();
  while (rest_.size() >= (is_last ? 1 : kMendingLookahead)) {
    switch (state_) {
      case State::between_tokens: read_between_tokens(); break;
      case State::string: read_string(); break;
      case State::comment: read_comment(); break;
      case State::after_html_opener: read_after_html_opener(); break;
    }
  }
  write_kept();
  if (!is_last) return;
  if (state_ == State::after_html_opener) reporter_.warn(Loss::wrapper, "<!--", html_opener_);
  write_gap();
}

void Repairer::read_between_tokens() {
  const char c = rest_[0];
  if (is_space(c)) {
    const size_t length = length_of_spaces(rest_);
    return separator_ || gap_ != Position{} ? blank(length) : keep(length);
  }
  if ((c == ',' || c == ';') && follows_value_ && !separator_) return read_separator();
  if (c == '"' || is_alphanumeric(c) || c == ':' || !read_slip()) read_token();
}

void Repairer::read_separator() {
  if (depth_ == 0) {
    warn(Loss::stray_separator, 1);
    return blank(1);
  }
  write_gap();
  follows_value_ = false;
  // The next token usually shows at once that the separator is valid.
  const std::string_view next = rest_.substr(1 + length_of_spaces(rest_.substr(1)));
  if (next.starts_with('"') || next.starts_with('{')) return keep(1);
  write_kept();
  separator_position_ = position_;
  separator_ = rest_[0];
  keep(1);
  kept_ = rest_.data();
  ++position_.column;
}

void Repairer::read_token() {
  const char c = rest_[0];
  const bool opens = c == '{' || c == '[';
  const bool closes = c == '}' || c == ']';
  if (separator_ && closes) {
    reporter_.warn(Loss::stray_separator, {&separator_, 1}, separator_position_);
    separator_ = ' ';
  }
  write_gap();
  if (opens && depth_ == 0 && follows_value_) {
    warn(Loss::several_documents, 1);
    on_next_document_(position_);
  }
  has_warned_of_spaces_ = false;
  if (opens) ++depth_;
  if (closes && depth_ > 0) --depth_;
  follows_value_ = !opens && c != ':' && c != ',' && c != ';';
  if (c == '"') {
    state_ = State::string;
    has_warned_in_string_ = false;
  }
  keep(1);
}

/// Returns false if no slip starts here.
bool Repairer::read_slip() {
  if (const size_t length = length_of_odd_space(rest_)) {
    if (!std::exchange(has_warned_of_spaces_, true)) warn(Loss::odd_space, length);
    blank(length);
  } else if (const size_t opener = depth_ == 0 ? length_of_commented_opener(rest_) : 0) {
    warn(Loss::wrapper, opener);
    blank(opener);
  } else if (starts_comment(rest_)) {
    begin_comment(rest_[1] == '/' ? "\n" : "*/", 2);
  } else if (rest_.starts_with("<!--") && depth_ > 0) {
    begin_comment("-->", 4);
  } else if (rest_.starts_with("<!--")) {
    write_kept();
    html_opener_ = position_;
    state_ = State::after_html_opener;
    blank(4);
  } else if (const size_t wrapper = depth_ == 0 ? length_of_wrapper(rest_) : 0) {
    warn(Loss::wrapper, wrapper);
    blank(wrapper);
  } else {
    return false;
  }
  return true;
}

/// Outside a document, `<!--` either wraps the document or starts a comment.
void Repairer::read_after_html_opener() {
  if (is_space(rest_[0])) return blank(length_of_spaces(rest_));
  const bool wraps = contains("{[", rest_[0]) || starts_comment(rest_) ||
                     rest_.starts_with("<![") || length_of_odd_space(rest_);
  reporter_.warn(wraps ? Loss::wrapper : Loss::comment, "<!--", html_opener_);
  state_ = wraps ? State::between_tokens : State::comment;
  comment_closer_ = "-->";
}

void Repairer::begin_comment(std::string_view closer, size_t opener_length) {
  warn(Loss::comment, opener_length);
  blank(opener_length);
  comment_closer_ = closer;
  state_ = State::comment;
}

void Repairer::read_comment() {
  const bool ends_with_line = comment_closer_ == "\n";
  if (rest_.starts_with(comment_closer_) || (ends_with_line && rest_[0] == '\r')) {
    state_ = State::between_tokens;
    return blank(comment_closer_.size());
  }
  const std::string_view stops = ends_with_line ? "\r\n" : comment_closer_.substr(0, 1);
  blank(std::min(rest_.find_first_of(stops, 1), rest_.size()));
}

void Repairer::read_string() {
  const char c = rest_[0];
  if (c == '"') {
    state_ = State::between_tokens;
    return keep(1);
  }
  if (c == '\\') {
    if (rest_.starts_with("\\'")) warn(Loss::escaped_apostrophe, 2);
    return keep(std::min<size_t>(2, rest_.size()));
  }
  if (static_cast<unsigned char>(c) < ' ' && !std::exchange(has_warned_in_string_, true))
    warn(Loss::control_character, 1);
  const char* const start = rest_.data();
  keep(find_byte(start, start + 1, start + rest_.size(),
                 [](auto b) { return ((b >= 0) & (b < ' ')) | (b == '"') | (b == '\\'); }) -
       start);
}

/// Writes the preceding text first, so that an error in that text is reported before this warning.
void Repairer::warn(Loss loss, size_t length) {
  write_kept();
  reporter_.warn(loss, rest_.substr(0, length), position_);
}

void Repairer::blank(size_t length) {
  write_kept();
  const Position next = position_after(position_, rest_.substr(0, length));
  gap_ = next.line == position_.line
             ? Position{gap_.line, gap_.column + next.column - position_.column}
             : Position{gap_.line + next.line - position_.line, next.column - 1};
  position_ = next;
  keep(length);
  kept_ = rest_.data();
}

void Repairer::write_kept() {
  const std::string_view kept(std::exchange(kept_, rest_.data()), rest_.data());
  if (kept.empty()) return;
  position_ = position_after(position_, kept);
  on_text_(kept);
}

void Repairer::write_gap() {
  if (!separator_ && gap_ == Position{}) return;
  if (const char separator = std::exchange(separator_, '\0')) on_text_({&separator, 1});
  constexpr uint32_t kLongestPiece = 4096;
  const auto write_many = [&](uint32_t& count, char c) {
    for (; count > 0; count -= std::min(count, kLongestPiece))
      on_text_(std::string(std::min(count, kLongestPiece), c));
  };
  write_many(gap_.line, '\n');
  write_many(gap_.column, ' ');
}

Value parse_repaired(std::string_view text, Position start, const ParseRules& rules,
                     Reporter& reporter, Arena& arena) {
  ArenaVector<Value> documents;
  Parser parser(rules, reporter);
  std::string mended;
  const auto end_document = [&](Position next) {
    if (!trim(mended).empty())
      documents.push_back(arena, parser.parse_document(arena.copy(mended), arena, start));
    mended.clear();
    start = next;
  };
  Repairer(
      reporter, [&](std::string_view piece) { mended += piece; }, end_document, start)
      .feed(text, true);
  end_document({});
  return Value::array(documents.span());
}

}  // namespace rjl::json
