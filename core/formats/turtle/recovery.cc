#include "core/formats/turtle/recovery.h"

namespace rjl::turtle {
namespace {

constexpr size_t kNotFound = std::string_view::npos;
/// How many bytes are searched for the end of a string whose quotes are in doubt.
constexpr size_t kLookahead = size_t{8} * 1024;

/// The first place, from `at` on, of `quotes` without a backslash before them.
size_t find_quotes(std::string_view text, std::string_view quotes, size_t at) {
  for (; at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == quotes[0] && text.substr(at).starts_with(quotes)) {
      return at;
    }
  }
  return kNotFound;
}

/// Whether the text starts with what usually follows a literal on its line.
bool may_follow_literal(std::string_view text) {
  const size_t at = text.find_first_not_of(" \t");
  return at != kNotFound && contains(".;,])}@^", text[at]);
}

/// The end of a long string within which the text starts: the next three quotes, if they close one.
size_t end_of_long_string(std::string_view text) {
  const size_t at = std::min(find_quotes(text, R"(""")", 0), find_quotes(text, "'''", 0));
  return at != kNotFound && may_follow_literal(text.substr(at + 3)) ? at + 3 : kNotFound;
}

/// The end of a short string that starts the text and holds line breaks, which Turtle forbids. It
/// is on the first later line with an odd number of quotes, unless a long string was meant.
size_t end_of_short_string_of_lines(std::string_view text) {
  const std::string_view quote = text.substr(0, 1);
  for (const std::string_view line : split(after(text, '\n'), '\n')) {
    if (contains(line, std::string(3, quote[0]))) return end_of_long_string(text);
    const size_t first = find_quotes(line, quote, 0);
    size_t count = 0;
    for (size_t at = first; at != kNotFound; at = find_quotes(line, quote, at + 1)) ++count;
    if (count % 2 == 0) continue;
    if (!may_follow_literal(line.substr(first + 1))) break;
    return line.data() - text.data() + first + 1;
  }
  return kNotFound;
}

/// The length of a run of characters without a delimiter. It ends with `>` at the latest.
size_t word_length(std::string_view text) {
  bool is_url = false;
  for (size_t at = 1; at < text.size(); ++at) {
    const char last = text[at - 1];
    const char c = text[at];
    is_url |= last == '/';
    if (last == '>' || is_space(c)) return at;
    if (last == '\\' || (c == '\'' && is_alphanumeric(last)) || (c == '#' && is_url)) continue;
    if (contains("<\"'#;,()[]{}|", c)) return at;
  }
  return text.size();
}

bool is_turtle_word(std::string_view word) {
  return word.empty() || word == "a" || word == "true" || word == "false" || word[0] == '@' ||
         word[0] == '^' || number_at(word).length == word.size() ||
         (contains(word, ':') && !contains(word, '/'));
}

bool resembles_keyword(std::string_view name, bool is_tag) {
  constexpr size_t kShortestKeyword = 4;
  if (name.size() < kShortestKeyword || !consists_of(name, is_letter)) return false;
  return is_tag || equal_ignoring_case(name.substr(0, 3), "pre") ||
         equal_ignoring_case(name.substr(0, 3), "bas");
}

bool starts_directive(std::string_view text) {
  const std::string_view word = text.substr(0, word_length(text));
  return word == "@prefix" || word == "@base" || equal_ignoring_case(word, "prefix") ||
         equal_ignoring_case(word, "base");
}

}  // namespace

Precedent precedent_of(const Token& token) {
  if (token.kind == TokenKind::string && (token.text.empty() || contains(token.text, '\n')))
    return Precedent::doubtful_string;
  return token.kind == TokenKind::tag && resembles_keyword(token.text, true) ? Precedent::keyword
                                                                             : Precedent::other;
}

StatementSkipper::StatementSkipper(const Interruption& at, Position start, Precedent precedent)
    : at_(at),
      start_(start),
      precedent_(at.part == Interruption::Part::start ? Precedent::other : precedent) {
  skipped_.last_line = start.line;
}

bool StatementSkipper::skip(rdf::TermScanner& scanner, bool is_last) {
  while (skip_to_token(scanner)) {
    const std::string_view text = scanner.rest();
    if (starts_statement(text, scanner.position_of(scanner.place()))) return true;
    const size_t length = measure(text, is_last);
    if (length == 0) return false;
    is_first_token_ = false;
    const size_t size_without_spaces = trim(scanner.take(length)).size();
    skipped_.last_line = scanner.position_of(text.data() + size_without_spaces).line;
  }
  return false;
}

bool StatementSkipper::starts_statement(std::string_view text, Position position) const {
  using Part = Interruption::Part;
  if (open_graphs_ > 0 || (is_first_token_ && at_.part == Part::start)) return false;
  if (skipped_.ends_graph || (follows_graph_ && text[0] != '.')) return true;
  const bool starts_line = position.line > skipped_.last_line;
  const bool is_indented = position.column > start_.column;
  if (starts_line && (at_.part == Part::prefix_name || at_.part == Part::directive) && !is_indented)
    return true;
  if (!at_.is_in_graph && starts_directive(text) &&
      (text[0] == '@' ? starts_line || !has_prose_ : starts_line && !is_indented))
    return true;
  // A dot within brackets is a mistyped semicolon, unless the layout shows that they were left
  // open.
  if (at_.open_brackets + open_braces_ > 0) return follows_dot_ && starts_line && !is_indented;
  return follows_dot_ && (starts_line || !has_prose_);
}

size_t StatementSkipper::measure(std::string_view text, bool is_last) {
  if (is_first_token_ && precedent_ == Precedent::doubtful_string) {
    if (text.size() < kLookahead && !is_last) return 0;
    precedent_ = Precedent::other;
    const size_t end = end_of_long_string(text.substr(0, kLookahead));
    if (end != kNotFound) return end;
  }
  follows_dot_ = follows_graph_ = false;
  if (text[0] == '"' || text[0] == '\'') return measure_string(text, is_last);
  if (text[0] != '<' || text[1] == '<' || text[1] == '=')
    return contains("<;,()[]{}|", text[0]) ? measure_mark(text) : measure_word(text);
  const size_t end = text.find_first_of(">\n");
  if (end == kNotFound) return 0;
  skipped_.declares_base |= std::exchange(precedent_, Precedent::other) == Precedent::keyword;
  return text[end] == '>' ? end + 1 : measure_unclosed(text.substr(0, end));
}

size_t StatementSkipper::measure_string(std::string_view text, bool is_last) {
  precedent_ = Precedent::other;
  if (text[1] == text[0] && text[2] == text[0]) {
    const size_t end = find_quotes(text, text.substr(0, 3), 3);
    return end != kNotFound ? end + 3 : is_last ? text.size() : 0;
  }
  size_t end = 1;
  for (; end < text.size() && text[end] != text[0] && text[end] != '\n'; ++end)
    end += text[end] == '\\' && text[end + 1] != '\n';
  if (end >= text.size()) return 0;
  if (text[end] != '\n') return end + 1;
  // A quote that looks like the end of a string does not open one that goes on for lines.
  if (!may_follow_literal(text.substr(1))) {
    if (text.size() < end + kLookahead && !is_last) return 0;
    const size_t far_end = end_of_short_string_of_lines(text.substr(0, end + kLookahead));
    if (far_end != kNotFound) return far_end;
  }
  return measure_unclosed(text.substr(0, end));
}

/// A string or an IRI that lacks its end takes the rest of its line, with any dot that ends it.
size_t StatementSkipper::measure_unclosed(std::string_view line) {
  has_prose_ = true;
  follows_dot_ = trim(line).ends_with('.');
  if (!at_.is_in_graph && open_graphs_ == 0) return line.size();
  const std::string_view trimmed = trim(line);
  const bool ends_graph = trimmed.ends_with(" }") || trimmed.ends_with(".}");
  return ends_graph ? trimmed.size() - 1 : line.size();
}

size_t StatementSkipper::measure_mark(std::string_view text) {
  precedent_ = Precedent::other;
  const auto close = [](size_t& count) { count -= count > 0; };
  const bool stands_alone = is_space(text[1]);
  switch (text[0]) {
    case '[':
    case '(': ++at_.open_brackets; break;
    case ']':
    case ')': close(at_.open_brackets); break;
    case '{':
      if (text[1] == '|' || (at_.part == Interruption::Part::later && !stands_alone)) {
        ++open_braces_;
      } else {
        ++open_graphs_;
      }
      break;
    case '}':
      if (open_braces_ > 0) {
        --open_braces_;
      } else if (open_graphs_ > 0) {
        follows_graph_ = --open_graphs_ == 0 && !at_.is_in_graph;
      } else if (at_.is_in_graph) {
        skipped_.ends_graph = stands_alone || !has_prose_;
      } else {
        follows_graph_ = is_first_token_ && at_.part == Interruption::Part::start;
      }
      break;
    case '<': return text.find_first_not_of('<');
    default: break;
  }
  return 1;
}

size_t StatementSkipper::measure_word(std::string_view text) {
  const size_t length = word_length(text);
  std::string_view word = text.substr(0, length);
  follows_dot_ = word.ends_with('.') && !word.ends_with("\\.");
  word.remove_suffix(follows_dot_);
  has_prose_ |= !is_turtle_word(word);
  const bool is_tag = word.starts_with('@');
  const bool names_prefix = (is_first_token_ && at_.part == Interruption::Part::prefix_name) ||
                            (precedent_ == Precedent::keyword && word.ends_with(':'));
  if (names_prefix) skipped_.declared_prefixes.emplace_back(before(word, ':'));
  precedent_ = !follows_dot_ && resembles_keyword(word.substr(is_tag), is_tag) ? Precedent::keyword
                                                                               : Precedent::other;
  // The triples after GRAPH belong to that graph even if its opening brace is missing.
  if (at_.part == Interruption::Part::graph_name && follows_dot_ && open_graphs_ == 0)
    open_graphs_ = 1;
  return length;
}

}  // namespace rjl::turtle
