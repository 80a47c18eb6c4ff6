#include "core/yaml/reader.h"

#include <yaml.h>

#include <deque>
#include <map>

#include "core/base/text.h"
#include "core/base/text_map.h"
#include "core/json/parser.h"

namespace rjl::yaml {
namespace {

using json::Value;

Position position_of(const yaml_mark_t& mark) {
  return {static_cast<uint32_t>(mark.line + 1), static_cast<uint32_t>(mark.column + 1)};
}

std::string_view text_of(const yaml_char_t* text) {
  return text ? reinterpret_cast<const char*>(text) : "";
}

[[noreturn]] void fail(std::string detail, Position position) {
  throw Error(ErrorCode::loading_document_failed, std::move(detail), position);
}

class EventStream {
 public:
  explicit EventStream(std::string_view text) : text_(text) {
    if (!yaml_parser_initialize(&parser_)) throw std::bad_alloc();
    yaml_parser_set_input_string(
        &parser_, reinterpret_cast<const unsigned char*>(text.data() ? text.data() : ""),
        text.size());
  }
  EventStream(const EventStream&) = delete;
  ~EventStream() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  /// Valid until the next call.
  const yaml_event_t& next() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_)) return event_;
    if (parser_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const std::string_view problem = parser_.problem;
    if (parser_.error == YAML_READER_ERROR) {
      fail(concat("invalid YAML: ", problem,
                  "; the input must be UTF-8 or UTF-16, so convert a legacy code page with iconv"),
           position_after(kStartOfText, text_.substr(0, parser_.problem_offset)));
    }

    fail(concat("invalid YAML: ", problem, parser_.context ? " " : "",
                parser_.context ? parser_.context : "", likely_cause(problem)),
         position_of(parser_.problem_mark));
  }

 private:
  std::string_view likely_cause(std::string_view problem) const {
    if (contains(problem, "end of stream") ||
        (parser_.stream_end_produced && parser_.error == YAML_PARSER_ERROR &&
         contains(problem, "','")))
      return "; the input may be cut off";
    if (!contains(problem, "cannot start any token")) return "";
    return "; indent with spaces, not tabs, and quote text that starts with @, % or `";
  }

  std::string_view text_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
};

class TreeBuilder {
 public:
  TreeBuilder(const Options& options, Reporter& reporter, Arena& arena, SharedMaps& shared)
      : options_(options), reporter_(reporter), arena_(arena), shared_(shared) {}

  Value build(EventStream& events) {
    for (;;) {
      const yaml_event_t& event = events.next();
      const Position at = position_of(event.start_mark);
      switch (event.type) {
        case YAML_SCALAR_EVENT: add(scalar_of(event), anchor_for(event.data.scalar.anchor)); break;
        case YAML_ALIAS_EVENT: add_alias(text_of(event.data.alias.anchor), at); break;
        case YAML_SEQUENCE_START_EVENT: open(false, event.data.sequence_start.anchor, at); break;
        case YAML_MAPPING_START_EVENT: open(true, event.data.mapping_start.anchor, at); break;
        case YAML_SEQUENCE_END_EVENT:
        case YAML_MAPPING_END_EVENT: close(); break;
        case YAML_DOCUMENT_START_EVENT:
          if (!parts_.empty())
            fail("the input holds several documents; put each in a file of its own", at);
          break;
        case YAML_STREAM_END_EVENT:
          if (parts_.empty() || parts_[0].value.is_null())
            fail("the input is empty; an empty document is written {}", at);
          return parts_[0].value;
        default: break;
      }
    }
  }

 private:
  struct Anchor {
    std::optional<Value> value;
    /// Aliases from within the anchored node, which wait for it to close.
    std::vector<Value*> waiting;
  };
  struct Part {
    Value value;
    Anchor* awaited = nullptr;
  };
  struct Collection {
    bool is_map;
    size_t first_part;
    Anchor* anchor;
    Position position;
  };

  Value scalar_of(const yaml_event_t& event) {
    const auto& scalar = event.data.scalar;
    const std::string_view text(reinterpret_cast<const char*>(scalar.value), scalar.length);
    const bool is_spelled_null =
        text.empty() || text == "~" || text == "null" || text == "Null" || text == "NULL";
    const bool is_null = scalar.tag ? text_of(scalar.tag) == YAML_NULL_TAG
                                    : scalar.style == YAML_PLAIN_SCALAR_STYLE && is_spelled_null;
    return Value::scalar(is_null ? json::Type::null : json::Type::string, arena_.copy(text),
                         position_of(event.start_mark));
  }

  Anchor* anchor_for(const yaml_char_t* name) {
    if (!name) return nullptr;
    return anchors_[std::string(text_of(name))] = &anchor_store_.emplace_back();
  }

  void add(const Value& value, Anchor* anchor) {
    parts_.push_back({value});
    if (!anchor) return;
    anchor->value = value;
    share_maps(value);
    if (value.is_object()) {
      for (const json::Member& member : value.members()) share_maps(member.value);
    }
    for (Value* alias : anchor->waiting) *alias = counted(value, alias->position());
  }

  /// A map is reached again through an alias of itself, or of the list or map that holds it.
  void share_maps(const Value& map_or_list) {
    for (const Value& item : map_or_list.items()) {
      if (item.is_object()) shared_.insert(item.members().data());
    }
  }

  /// A map is visited once for each subject that it stands under, and a list for each alias.
  const Value& counted(const Value& target, Position at) {
    constexpr size_t kBytesPerValue = 256;
    const auto weight_of = [&](const Value& value) {
      return 1 + (value.is_string() ? value.text().size() / kBytesPerValue : 0);
    };
    for (const Value& item : target.items()) repeated_ += weight_of(item);
    const bool is_under_subject = open_.size() == 1;
    for (const json::Member& member :
         is_under_subject ? target.members() : std::span<const json::Member>()) {
      for (const Value& item : member.value.items()) repeated_ += weight_of(item);
    }
    if (repeated_ > options_.max_alias_expansion)
      throw limit_error("the number of values that YAML aliases repeat",
                        options_.max_alias_expansion, "maxAliasExpansion", at);
    return target;
  }

  void add_alias(std::string_view name, Position at) {
    const auto found = anchors_.find(name);
    if (found == anchors_.end())
      fail(concat("invalid YAML: the alias *", printable(name), " has no anchor before it"), at);
    Anchor& anchor = *found->second;
    parts_.push_back(anchor.value ? Part{counted(*anchor.value, at)}
                                  : Part{Value::array({}, at), &anchor});
  }

  void open(bool is_map, const yaml_char_t* anchor, Position at) {
    if (open_.size() >= options_.max_depth)
      throw limit_error("the nesting depth", options_.max_depth, "maxDepth", at);
    open_.push_back({is_map, parts_.size(), anchor_for(anchor), at});
  }

  void close() {
    const Collection collection = open_.back();
    open_.pop_back();
    const auto parts = std::span(parts_).subspan(collection.first_part);
    const Value value = collection.is_map ? map_of(parts, collection.position)
                                          : list_of(parts, collection.position);
    parts_.resize(collection.first_part);
    add(value, collection.anchor);
  }

  Value list_of(std::span<const Part> parts, Position at) {
    auto* const items = arena_.allocate_array<Value>(parts.size());
    for (size_t i = 0; i < parts.size(); ++i) {
      new (items + i) Value(parts[i].value);
      if (parts[i].awaited) parts[i].awaited->waiting.push_back(items + i);
    }
    return Value::array({items, parts.size()}, at);
  }

  Value map_of(std::span<const Part> parts, Position at) {
    // One more, so that an empty map too has an address of its own.
    std::span members(arena_.allocate_array<json::Member>(parts.size() / 2 + 1), parts.size() / 2);
    TextMap<Anchor*> awaited;
    for (size_t i = 0; i < members.size(); ++i) {
      const Value& key = parts[2 * i].value;
      const Part& value = parts[2 * i + 1];
      if (key.is_structured())
        throw Error(ErrorCode::invalid_aref, "a key must be a string", key.position());
      new (&members[i]) json::Member{key.text(), key.position(), value.value};
      if (value.awaited || !awaited.empty())
        awaited.find_or_add(arena_, members[i].key) = value.awaited;
    }
    members = members.first(json::drop_repeated_keys(members, reporter_));
    for (json::Member& member : members) {
      if (Anchor* const* anchor = awaited.find(member.key); anchor && *anchor)
        (*anchor)->waiting.push_back(&member.value);
    }
    return Value::object(members, at);
  }

  const Options& options_;
  Reporter& reporter_;
  Arena& arena_;
  SharedMaps& shared_;
  std::vector<Part> parts_;
  std::vector<Collection> open_;
  std::deque<Anchor> anchor_store_;
  std::map<std::string, Anchor*, std::less<>> anchors_;
  size_t repeated_ = 0;
};

}  // namespace

json::Value read(std::string_view text, const Options& options, Reporter& reporter, Arena& arena,
                 SharedMaps& shared) {
  const std::string start = lower_case(trim(text).substr(0, 5));
  if (start == "<!doc" || start == "<html" || start == "<?xml")
    fail("this is HTML or XML, not YAML: perhaps a server's error page", kStartOfText);
  EventStream events(text);
  return TreeBuilder(options, reporter, arena, shared).build(events);
}

}  // namespace rjl::yaml
