// The event stream of libyaml, with the workarounds that make libyaml read YAML 1.2.
#include "core/yaml/events.h"

#include <yaml.h>

#include <memory>
#include <new>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/byte_block.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/options/options.h"

namespace rjl::yaml {

/// libyaml's parser over a text, which must outlive it.
struct ParserState : yaml_parser_t {
  explicit ParserState(std::string_view text) : yaml_parser_t{} {
    if (!yaml_parser_initialize(this)) throw std::bad_alloc();
    yaml_parser_set_input_string(
        this, reinterpret_cast<const unsigned char*>(text.data() ? text.data() : ""), text.size());
  }
  ParserState(const ParserState&) = delete;
  ~ParserState() { yaml_parser_delete(this); }
};

/// Visits the tokens until `visit` returns false, the text is no longer YAML, or brackets nest
/// deeper than `max_depth`. libyaml's time for a token grows with the depth of the brackets around
/// it.
template <class Visit>
void scan_tokens(std::string_view text, size_t max_depth, Visit visit) {
  ParserState state(text);
  size_t depth = 0;
  for (yaml_token_t token; depth <= max_depth && yaml_parser_scan(&state, &token);) {
    const std::unique_ptr<yaml_token_t, void (*)(yaml_token_t*)> owner(&token, yaml_token_delete);
    switch (token.type) {
      case YAML_STREAM_END_TOKEN: return;
      case YAML_FLOW_SEQUENCE_START_TOKEN:
      case YAML_FLOW_MAPPING_START_TOKEN: ++depth; break;
      case YAML_FLOW_SEQUENCE_END_TOKEN:
      case YAML_FLOW_MAPPING_END_TOKEN: depth -= depth > 0; break;
      default: break;
    }
    if (!visit(token)) return;
  }
}

// https://yaml.org/spec/1.2.2/#692-node-anchors

/// In YAML 1.2, the name of an anchor runs up to a space, a comma or a bracket. libyaml ends it at
/// the first character that is not a letter, a digit, `-` or `_`, and may take the rest for the
/// value. This class gives it `_` for each such character, and keeps the true names.
class AnchorNames {
 public:
  AnchorNames(std::string_view text, size_t max_depth);

  /// What libyaml is to read. Every character keeps its line and column.
  std::string_view text() const { return names_.empty() ? original_ : plain_; }

  /// The true name of the next anchor or alias, which libyaml has read as `parsed`. Empty if that
  /// name has a quote or a backslash, or is an anchor's and ends with a colon: only a typing error
  /// gives those.
  std::string_view next(std::string_view parsed) {
    return taken_ < names_.size() ? names_[taken_++] : parsed;
  }

 private:
  std::string_view original_;
  std::string plain_;
  std::vector<std::string_view> names_;
  size_t taken_ = 0;
};

namespace {

bool fits_libyaml(char c) { return is_alphanumeric(c) || c == '-' || c == '_'; }

/// All that follows the `&` or `*` at `mark`, up to where a name must end.
std::string_view word_after(std::string_view text, size_t mark) {
  const std::string_view rest = text.substr(mark + 1);
  return rest.substr(0, rest.find_first_of(" \t\r\n,[]{}"));
}

/// The part of a word that can be replaced even if it stands in a scalar, and is no name at all.
/// The rest may end that scalar.
std::string_view replaceable_part(std::string_view word) {
  word = word.substr(0, word.find_first_of("\"'\\"));
  return word.substr(0, word.size() - word.ends_with(':'));
}

/// The names that the text would have if each `&` and `*` at the start of a word began one. Empty
/// if libyaml would read them all rightly.
std::vector<std::string_view> possible_names(std::string_view text) {
  std::vector<std::string_view> names;
  bool has_odd_one = false;
  const char* const end = text.data() + text.size();
  std::string_view word;
  for (size_t at = 0; at < text.size(); ++at) {
    at = find_byte(text.data(), text.data() + at, end,
                   [](auto c) { return (c == '&') | (c == '*'); }) -
         text.data();
    if (at == text.size() || (at > 0 && is_alphanumeric(text[at - 1]))) continue;
    const char* const start = text.data() + at + 1;
    const char* const word_end = word.data() + word.size();
    word = !word.empty() && start <= word_end ? std::string_view(start, word_end)
                                              : word_after(text, at);
    has_odd_one = has_odd_one || !std::ranges::all_of(word, fits_libyaml);
    at += names.emplace_back(replaceable_part(word)).size();
  }
  if (!has_odd_one) names.clear();
  return names;
}

/// `names` are parts of `text`, in their order.
std::string with_plain_names(std::string_view text, const std::vector<std::string_view>& names) {
  std::string plain;
  for (const std::string_view name : names) {
    if (name.empty()) continue;
    plain += take_front(text, name.data() - text.data());
    for (const char c : take_front(text, name.size())) {
      if (!utf8::is_continuation(c)) plain += fits_libyaml(c) ? c : '_';
    }
  }
  return plain += text;
}

}  // namespace

AnchorNames::AnchorNames(std::string_view text, size_t max_depth) : original_(text) {
  const std::vector<std::string_view> possible = possible_names(text);
  if (possible.empty()) return;
  // libyaml counts characters, after any byte-order mark.
  size_t at = text.starts_with(utf8::kByteOrderMark) ? utf8::kByteOrderMark.size() : 0;
  size_t characters = 0;
  scan_tokens(with_plain_names(text, possible), max_depth, [&](const yaml_token_t& token) {
    if (token.type != YAML_ANCHOR_TOKEN && token.type != YAML_ALIAS_TOKEN) return true;
    for (; characters < token.start_mark.index && at < text.size(); ++characters)
      at += std::max(utf8::decode(text.substr(at)).length, 1U);
    if (at == text.size()) return false;
    const std::string_view word = word_after(text, at);
    const std::string_view name = replaceable_part(word);
    // People write `*key: value`, which YAML 1.1 allows.
    const bool is_whole =
        name == word || (token.type == YAML_ALIAS_TOKEN && word.substr(name.size()) == ":");
    names_.push_back(is_whole ? name : "");
    return is_whole;
  });
  if (!names_.empty()) plain_ = with_plain_names(text, names_);
}

/// libyaml follows YAML 1.1, and so misreads three things in YAML 1.2: U+0085, U+2028 and U+2029,
/// which it takes for line breaks; a `?` or `:` that starts a word, as in `[?x]`; and JSON's
/// escaped surrogate pairs. This class hides each such character behind a *placeholder*, a
/// private-use character, and restores it in the parsed scalars. The swap is one for one, so lines
/// and columns stay right.
class Placeholders {
 public:
  explicit Placeholders(std::string_view text);

  /// What libyaml is to read.
  std::string_view text() const { return swaps_.empty() ? original_ : swapped_; }

  /// A scalar's text as it was meant. Valid until the next call.
  std::string_view restore(std::string_view scalar, bool is_double_quoted);

 private:
  struct Swap {
    std::string_view original;
    std::string placeholder;
  };

  std::string_view original_;
  std::string swapped_;
  std::vector<Swap> swaps_;
  std::string restored_;
};

namespace {

/// The characters that get placeholders. A backslash gets one only in an escaped surrogate pair,
/// and `?` and `:` only at the start of a word.
constexpr std::string_view kHidden[] = {"\\", "?", ":", "\u0085", "\u2028", "\u2029"};
constexpr size_t kEscapeSize = std::string_view("\\ud83d").size();
constexpr char32_t kFirstPlaceholder = 0x100000;

/// The character for two texts such as `ud83d` and `ude00`, if they are a pair.
std::optional<char32_t> paired_character(std::string_view first, std::string_view second) {
  const auto unit_in = [](std::string_view text) {
    const bool is_unit = text.size() >= kEscapeSize - 1 && text[0] == 'u';
    return is_unit ? parse_unsigned(text.substr(1, 4), 16).value_or(0) : 0;
  };
  const uint64_t high = unit_in(first) - 0xd800;
  const uint64_t low = unit_in(second) - 0xdc00;
  if (high >= 0x400 || low >= 0x400) return std::nullopt;
  return 0x10000 + (high << 10 | low);
}

std::optional<char32_t> escaped_pair_at(std::string_view text) {
  if (text.size() <= kEscapeSize || text[0] != '\\' || text[kEscapeSize] != '\\')
    return std::nullopt;
  return paired_character(text.substr(1), text.substr(kEscapeSize + 1));
}

/// Whether the indicator at `at` has text after it, and stands where a flow collection could have a
/// new scalar. It does no harm to hide one that only seems to.
bool starts_word(std::string_view text, size_t at) {
  if (at + 1 == text.size() || is_space(text[at + 1]) || contains(",[]{}", text[at + 1]))
    return false;
  size_t start = at;
  while (start > 0 && is_space(text[start - 1])) --start;
  return start > 0 && (contains("[{,", text[start - 1]) || (text[start - 1] == ':' && start < at));
}

/// Calls `visit(offset, index in kHidden)` for all that must be hidden.
template <class Visit>
void for_each_to_hide(std::string_view text, Visit visit) {
  const auto is_suspect = [](auto c) {
    return (c == '\\') | (c == '?') | (c == ':') | (c == static_cast<signed char>(0xc2)) |
           (c == static_cast<signed char>(0xe2));
  };
  const char* const end = text.data() + text.size();
  for (size_t at = 0; at < text.size(); ++at) {
    at = find_byte(text.data(), text.data() + at, end, is_suspect) - text.data();
    const std::string_view rest = text.substr(at);
    if (escaped_pair_at(rest)) {
      visit(at, 0);
      visit(at += kEscapeSize, 0);
    } else if (rest.starts_with("\\\\")) {
      ++at;
    }
    if ((rest.starts_with('?') || rest.starts_with(':')) && !starts_word(text, at)) continue;
    for (size_t index = 1; index < std::size(kHidden); ++index) {
      if (rest.starts_with(kHidden[index])) visit(at, index);
    }
  }
}

/// The characters of plane 16 that the text has, literally or escaped. They cannot be placeholders.
std::set<char32_t> taken_characters(std::string_view text) {
  std::set<char32_t> taken;
  for (; !text.empty(); text.remove_prefix(1)) {
    const uint64_t code = text.starts_with("\\U")
                              ? parse_unsigned(text.substr(2, 8), 16).value_or(0)
                              : utf8::decode(text).code;
    if (code >= kFirstPlaceholder) taken.insert(static_cast<char32_t>(code));
  }
  return taken;
}

}  // namespace

Placeholders::Placeholders(std::string_view text) : original_(text) {
  bool is_needed = false;
  for_each_to_hide(text, [&](size_t, size_t) { is_needed = true; });
  if (!is_needed) return;
  const std::set<char32_t> taken = taken_characters(text);
  char32_t code = kFirstPlaceholder;
  for (const std::string_view hidden : kHidden) {
    while (taken.contains(code)) ++code;
    if (!utf8::is_scalar_value(code)) {
      throw Error(ErrorCode::loading_document_failed,
                  "YAML that uses every private character of plane 16 cannot be read",
                  kStartOfText);
    }
    utf8::append(swaps_.emplace_back(Swap{hidden, {}}).placeholder, code++);
  }
  size_t copied = 0;
  for_each_to_hide(text, [&](size_t at, size_t index) {
    swapped_.append(text.substr(copied, at - copied)).append(swaps_[index].placeholder);
    copied = at + kHidden[index].size();
  });
  swapped_ += text.substr(copied);
}

std::string_view Placeholders::restore(std::string_view scalar, bool is_double_quoted) {
  if (swaps_.empty()) return scalar;
  restored_.clear();
  while (!scalar.empty()) {
    const auto swap = std::ranges::find_if(
        swaps_, [&](const Swap& known) { return scalar.starts_with(known.placeholder); });
    if (swap == swaps_.end()) {
      restored_ += scalar[0];
      scalar.remove_prefix(1);
      continue;
    }
    scalar.remove_prefix(swap->placeholder.size());
    const size_t second = std::min(kEscapeSize - 1 + swap->placeholder.size(), scalar.size());
    const auto character = is_double_quoted && swap->original == "\\"
                               ? paired_character(scalar, scalar.substr(second))
                               : std::nullopt;
    if (character) {
      utf8::append(restored_, *character);
      scalar.remove_prefix(second + kEscapeSize - 1);
    } else {
      restored_ += swap->original;
    }
  }
  return restored_;
}

namespace {

std::string_view text_of(const yaml_char_t* text) {
  return text ? reinterpret_cast<const char*>(text) : "";
}

std::string_view text_of(const yaml_char_t* text, size_t size) {
  return {reinterpret_cast<const char*>(text), size};
}

}  // namespace

class EventStream::Parser {
 public:
  Parser(std::string_view text, Position start, size_t max_depth)
      : placeholders_(text),
        anchors_(placeholders_.text(), max_depth),
        state_(anchors_.text()),
        start_(start) {
    const std::string opening = lower_case(trim(text).substr(0, 5));
    if (opening == "<!doc" || opening == "<html" || opening == "<?xml")
      fail("this is HTML or XML, not YAML: perhaps a server's error page", start);
  }
  Parser(const Parser&) = delete;
  ~Parser() { yaml_event_delete(&event_); }

  Event next() {
    do {
      yaml_event_delete(&event_);
      if (!yaml_parser_parse(&state_, &event_)) report_problem();
    } while (event_.type == YAML_STREAM_START_EVENT || event_.type == YAML_DOCUMENT_END_EVENT);
    const Position at = position_of(event_.start_mark);
    const auto& [list, map] = std::tie(event_.data.sequence_start, event_.data.mapping_start);
    switch (event_.type) {
      case YAML_DOCUMENT_START_EVENT: return {EventType::document_start, at};
      case YAML_SCALAR_EVENT: return scalar_event(at);
      case YAML_ALIAS_EVENT: return {EventType::alias, at, name_of(event_.data.alias.anchor, at)};
      case YAML_SEQUENCE_START_EVENT:
        return {EventType::list_start, at, name_of(list.anchor, at), text_of(list.tag)};
      case YAML_MAPPING_START_EVENT:
        return {EventType::map_start, at, name_of(map.anchor, at), text_of(map.tag)};
      case YAML_SEQUENCE_END_EVENT:
      case YAML_MAPPING_END_EVENT: return {EventType::collection_end, at};
      default: return {EventType::end, at};
    }
  }

 private:
  Position position_of(const yaml_mark_t& mark) const {
    return {static_cast<uint32_t>(mark.line + start_.line),
            static_cast<uint32_t>(mark.column + (mark.line == 0 ? start_.column : 1))};
  }

  std::string_view name_of(const yaml_char_t* anchor, Position at) {
    if (!anchor) return {};
    const std::string_view name = anchors_.next(text_of(anchor));
    if (!name.empty()) return name;
    fail(
        "invalid YAML: the name of an anchor may not hold a quote or a backslash, or end with a "
        "colon; put a space after the name, or quote text that starts with & or *",
        at);
  }

  Event scalar_event(Position at) {
    const auto& scalar = event_.data.scalar;
    const std::string_view text = placeholders_.restore(
        text_of(scalar.value, scalar.length), scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE);
    return {EventType::scalar,   at,   name_of(scalar.anchor, at),
            text_of(scalar.tag), text, scalar.style == YAML_PLAIN_SCALAR_STYLE};
  }

  [[noreturn]] static void fail(std::string detail, Position position) {
    throw Error(ErrorCode::loading_document_failed, std::move(detail), position);
  }

  [[noreturn]] void report_problem() const {
    if (state_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const std::string_view problem = state_.problem;
    if (state_.error == YAML_READER_ERROR) {
      fail(concat("invalid YAML: ", problem,
                  contains(problem, "control")
                      ? "; write it as an escape such as \\u0007, within double quotes"
                      : "; the input must be UTF-8 or UTF-16, so convert a legacy code page with "
                        "iconv"),
           position_after(start_, anchors_.text().substr(0, state_.problem_offset)));
    }
    fail(concat("invalid YAML: ", problem, state_.context ? " " : "",
                state_.context ? state_.context : "", likely_cause(problem)),
         position_of(state_.problem_mark));
  }

  std::string_view likely_cause(std::string_view problem) const {
    if (contains(problem, "end of stream") ||
        (state_.stream_end_produced && state_.error == YAML_PARSER_ERROR &&
         contains(problem, "','")))
      return "; the input may be cut off";
    if (contains(problem, "<document start>"))
      return "; check the indentation, and start each further document with ---";
    if (!contains(problem, "cannot start any token")) return "";
    return "; indent with spaces, not tabs, and quote text that starts with @, % or `";
  }

  Placeholders placeholders_;
  AnchorNames anchors_;
  ParserState state_;
  Position start_;
  yaml_event_t event_{};
};

EventStream::EventStream(std::string_view text, Position start, size_t max_depth)
    : parser_(std::make_unique<Parser>(text, start, max_depth)) {}

EventStream::~EventStream() = default;

Event EventStream::next() { return parser_->next(); }

bool has_key(std::string_view text, FunctionRef<bool(std::string_view)> test) {
  // libyaml would refuse all of the text for one bad byte.
  std::string ascii(
      text.substr(text.starts_with(utf8::kByteOrderMark) ? utf8::kByteOrderMark.size() : 0));
  std::ranges::replace_if(
      ascii, [](char c) { return !is_space(c) && (c < ' ' || c > '~'); }, 'x');
  const size_t max_depth = Options().max_depth;
  bool is_at_key = false;
  bool is_found = false;
  scan_tokens(AnchorNames(ascii, max_depth).text(), max_depth, [&](const yaml_token_t& token) {
    if (token.type == YAML_ANCHOR_TOKEN || token.type == YAML_TAG_TOKEN) return true;
    is_found = is_at_key && token.type == YAML_SCALAR_TOKEN &&
               test(text_of(token.data.scalar.value, token.data.scalar.length));
    is_at_key = token.type == YAML_KEY_TOKEN;
    return !is_found;
  });
  return is_found;
}

}  // namespace rjl::yaml
