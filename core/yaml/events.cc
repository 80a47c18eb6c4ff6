#include "core/yaml/events.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/options/options.h"
#include "core/yaml/anchor_names.h"
#include "core/yaml/parser_state.h"
#include "core/yaml/stand_ins.h"

namespace rjl::yaml {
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
      : stand_ins_(text),
        anchors_(stand_ins_.text(), max_depth),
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
    const std::string_view text = stand_ins_.restore(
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

  StandIns stand_ins_;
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
