// https://www.rfc-editor.org/rfc/rfc8785
#include "core/json/canonical.h"

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/base/stack_guard.h"
#include "core/base/text.h"
#include "core/json/number.h"
#include "core/json/writer.h"

namespace rjl::json {
namespace {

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
