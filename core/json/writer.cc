#include "core/json/writer.h"

#include <algorithm>
#include <cmath>

#include "core/base/arena_vector.h"
#include "core/base/byte_block.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/json/number.h"
#include "core/parallel/ordered_map.h"

namespace rjl::json {
namespace {

constexpr ptrdiff_t kLineWidth = 100;

void write_escape(Output& output, char c) {
  constexpr std::string_view kMeanings = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  output.put('\\');
  if (c == '\n' || c == '"') return output.put(c == '"' ? c : 'n');
  if (const size_t index = kMeanings.find(c); index != std::string_view::npos) {
    return output.put(kLetters[index]);
  }
  output.put('u');
  output.write(hexadecimal(c, 4));
}

/// The columns that are left of `room` after writing the value on one line. Negative if the value
/// does not fit, or holds an array or an object.
ptrdiff_t room_after_flat(const Value& value, ptrdiff_t room) {
  constexpr ptrdiff_t kPunctuation = 4;
  const auto take = [&](const Value& part) {
    room -= part.is_structured() ? kLineWidth : std::ssize(part.text()) + kPunctuation;
    return room >= 0;
  };
  if (value.is_array()) {
    for (const Value& item : value.items()) {
      if (!take(item)) break;
    }
  }
  for (const Member& member : value.members()) {
    room -= std::ssize(member.name()) + kPunctuation;
    if (!take(member.value)) break;
  }
  return room;
}

/// Copies the start of a value: at most `allowance` items and members, at any depth.
Value first_parts_of(const Value& value, size_t& allowance, Arena& arena) {
  if (!value.is_structured()) return deep_copy(value, arena);
  ensure_stack_room(value.position());
  ArenaVector<Value> items;
  ArenaVector<Member> members;
  if (value.is_array()) {
    value.all_items([&](const Value& item) {
      if (allowance == 0) return false;
      items.push_back(arena, first_parts_of(item, --allowance, arena));
      return true;
    });
    return Value::array(items.span());
  }
  value.all_members([&](const Member& member) {
    if (allowance == 0) return false;
    members.push_back(
        arena, {arena.copy(member.name()), {}, first_parts_of(member.value, --allowance, arena)});
    return true;
  });
  return Value::object(members.span());
}

/// Whether the object is like a value object or a node reference, and so may go on one line. Nodes
/// and contexts get a line for each key.
bool is_keyword_object(const Value& object) {
  return std::ranges::all_of(object.members(), [](const Member& member) {
    return member.name().starts_with('@') && member.name() != "@vocab";
  });
}

constexpr auto kNeedsEscape = [](auto c) { return ((c & -32) == 0) | (c == '"') | (c == '\\'); };

[[gnu::noinline]] void write_escaped(Output& output, std::string_view text) {
  const char* const end = text.data() + text.size();
  for (const char* at = text.data();;) {
    const char* const special = find_byte(text.data(), at, end, kNeedsEscape);
    output.write(std::string_view(at, special));
    if (special == end) return;
    write_escape(output, *special);
    at = special + 1;
  }
}

/// Writes `opener`, the text with its escapes, and `closer`.
[[gnu::always_inline]] inline void write_between(Output& output, std::string_view opener,
                                                 std::string_view text, std::string_view closer) {
  if (!has_byte(text, kNeedsEscape)) return output.write(opener, text, closer);
  output.write(opener);
  write_escaped(output, text);
  output.write(closer);
}

}  // namespace

void write_quoted(Output& output, std::string_view text) {
  write_between(output, "\"", text, "\"");
}

void Writer::break_line() {
  static constexpr auto kBreak = std::to_array("\n                              ");
  constexpr size_t kLongest = kBreak.size() - 1;
  if (layout_ == Layout::one_line) return;
  const size_t size = 1 + depth_ * indent_;
  output_.write_start_of(kBreak, std::min(size, kLongest));
  for (size_t written = kLongest; written < size; ++written) output_.put(' ');
}

void Writer::begin_entry() {
  if (std::exchange(follows_key_, false) || depth_ == 0) return;
  if (std::exchange(has_entries_, true)) output_.put(',');
  break_line();
}

void Writer::open(char bracket) {
  begin_entry();
  output_.put(bracket);
  ++depth_;
  has_entries_ = false;
}

void Writer::close(char bracket) {
  --depth_;
  if (std::exchange(has_entries_, true)) break_line();
  output_.put(bracket);
}

void Writer::write_key(std::string_view key) {
  begin_entry();
  write_between(output_, "\"", key, "\":");
  if (layout_ == Layout::indented) output_.put(' ');
  follows_key_ = true;
  key_width_ = key.size() + 4;
}

bool Writer::fits_on_line(const Value& value) const {
  if (!value.is_structured()) return true;
  if (layout_ == Layout::one_line || depth_ == 0 || value.is_lazy() || !is_keyword_object(value))
    return false;
  if (value.members().size() == 1 && !value.members()[0].value.is_structured()) return true;
  const auto used = static_cast<ptrdiff_t>(depth_ * indent_ + (follows_key_ ? key_width_ : 0));
  const Value* list = value.members().size() == 1 ? value.find("@list") : nullptr;
  if (list && (!list->is_array() || list->is_lazy())) return false;
  constexpr auto kAroundList = std::ssize(R"({"@list": })");
  return room_after_flat(list ? *list : value, kLineWidth - used - (list ? kAroundList : 0)) >= 0;
}

void Writer::write_on_line(const Value& value) {
  if (value.is_string()) return write_quoted(output_, value.text());
  if (!value.is_structured()) return output_.write(value.text());
  bool is_first = true;
  const auto separate = [&] {
    if (!std::exchange(is_first, false)) output_.write(", ");
  };
  output_.put(value.is_array() ? '[' : '{');
  if (value.is_array()) {
    for (const Value& item : value.items()) {
      separate();
      write_on_line(item);
    }
  }
  for (const Member& member : value.members()) {
    separate();
    write_between(output_, "\"", member.name(), "\": ");
    write_on_line(member.value);
  }
  output_.put(value.is_array() ? ']' : '}');
}

void Writer::write(const Value& value) {
  if (fits_on_line(value)) {
    begin_entry();
    return write_on_line(value);
  }
  ensure_stack_room(value.position());
  if (value.is_array()) {
    open_array();
    const auto write_item = [this](const Value& item) {
      write(item);
      return true;
    };
    value.is_lazy() ? value.all_items(Series<Value>::Visitor(write_item, chunks_))
                    : value.all_items(write_item);
    close_array();
  } else {
    open_object();
    write_members(value);
    close_object();
  }
}

void Writer::share_arrays(parallel::ChunkAssigner& chunks) {
  chunks_ = &chunks;
  chunks.set_listener([this](uint64_t /*chunk*/) { has_entries_ = true; });
}

std::string_view ChunkJoiner::join(std::string_view text, bool starts_chunk) {
  if (starts_chunk && follows_bracket_)
    text.remove_prefix(text.starts_with(',') ? 1 : text.find(']'));
  follows_bracket_ = text.ends_with('[');
  return text;
}

void Writer::write_members(const Value& object) {
  object.for_each_member([this](const Member& member) {
    write_key(member.name());
    write(member.value);
  });
}

std::string to_text(const Value& value, Layout layout) {
  std::string text;
  Output output([&](std::string_view piece) { text += piece; });
  Writer(output, layout).write(value);
  output.flush();
  return text;
}

std::string start_of_text(const Value& value) {
  constexpr size_t kMostParts = 256;
  Arena scratch;
  size_t allowance = kMostParts;
  return to_text(first_parts_of(value, allowance, scratch));
}

std::string describe(const Value& value) { return printable(start_of_text(value)); }

namespace {

// https://www.rfc-editor.org/rfc/rfc8785

/// UTF-16 order differs from UTF-8 order in one way: U+E000 to U+FFFF, whose lead bytes are EE
/// and EF, come after the characters beyond U+FFFF.
bool precedes_in_utf16(std::string_view a, std::string_view b) {
  const auto rank = [](char c) {
    const int byte = static_cast<unsigned char>(c);
    return byte == 0xee || byte == 0xef ? byte + 0x100 : byte;
  };
  return std::ranges::lexicographical_compare(a, b, {}, rank, rank);
}

Value canonical_number(const Value& number, Arena& arena) {
  const double value = to_double(number.text());
  if (std::isinf(value)) {
    throw Error(ErrorCode::invalid_json_literal,
                concat(describe(number), " does not fit a double; write it as a string"),
                number.position());
  }
  return Value::number(arena.copy(format_number(value)));
}

Value canonical(const Value& value, Arena& arena) {
  if (value.is_number()) return canonical_number(value, arena);
  if (!value.is_structured()) return value;
  ensure_stack_room(value.position());
  if (value.is_array()) {
    const std::span<Value> items = copy_span(value.items(), arena);
    for (Value& item : items) item = canonical(item, arena);
    return Value::array(items);
  }
  const std::span<Member> members = copy_span(value.members(), arena);
  for (Member& member : members) member.value = canonical(member.value, arena);
  std::ranges::sort(members, [](const Member& a, const Member& b) {
    return precedes_in_utf16(a.name(), b.name());
  });
  return Value::object(members);
}

}  // namespace

std::string canonical_text(const Value& value) {
  Arena scratch;
  return to_text(canonical(value, scratch));
}

}  // namespace rjl::json
