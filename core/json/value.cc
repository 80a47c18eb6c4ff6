#include "core/json/value.h"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "core/base/arena_vector.h"
#include "core/base/error.h"
#include "core/json/number.h"

namespace rjl::json {
namespace {

bool equivalent_members(std::span<const Member> a, std::span<const Member> b) {
  return std::ranges::equal(a, b, [](const Member& x, const Member& y) {
    return x.key == y.key && equivalent(x.value, y.value);
  });
}

bool equivalent_objects(const Value& a, const Value& b) {
  const auto x = a.members();
  const auto y = b.members();
  if (x.size() != y.size()) return false;
  if (std::ranges::equal(x, y, {}, &Member::key, &Member::key)) return equivalent_members(x, y);
  Arena scratch;
  return equivalent_members(sorted_members(a, scratch), sorted_members(b, scratch));
}

}  // namespace

void Value::refuse_lazy() { throw std::logic_error("a large value was used as if it were held"); }

void Value::skim_members(FunctionRef<void(const Member&)> visit) const {
  if (!is_lazy_ || !is_object()) return for_each_member(visit);
  static_cast<const Series<Member>*>(data_)->skim(never_stopping(visit));
}

Value Value::lasting_copy_of(const Value& visited, Arena& arena) const {
  const bool may_be_lazy = is_lazy_ && is_object() && visited.is_structured() && !visited.is_lazy();
  const auto* stored =
      may_be_lazy ? dynamic_cast<const StoredMembers*>(static_cast<const Series<Member>*>(data_))
                  : nullptr;
  const std::optional<Value> deferred = stored ? stored->as_lazy(visited, arena) : std::nullopt;
  return deferred ? *deferred : shallow_copy(visited, arena);
}

Value deep_copy(const Value& value, Arena& arena) {
  if (!value.is_structured()) {
    return Value::scalar(value.type(), arena.copy(value.text()), value.position());
  }
  ensure_stack_room(value.position());
  if (value.is_array()) {
    ArenaVector<Value> items;
    if (!value.is_lazy()) items.reserve(arena, value.items().size());
    value.for_each_item([&](const Value& item) { items.push_back(arena, deep_copy(item, arena)); });
    return Value::array(items.span(), value.position());
  }
  ArenaVector<Member> members;
  if (!value.is_lazy()) members.reserve(arena, value.members().size());
  value.for_each_member([&](const Member& member) {
    members.push_back(arena,
                      {arena.copy(member.name()), member.position, deep_copy(member.value, arena)});
  });
  return Value::object(members.span(), value.position());
}

Value shallow_copy(const Value& value, Arena& arena) {
  return value.is_lazy() ? value : deep_copy(value, arena);
}

void read_through(const Value& value) {
  if (!value.is_lazy()) return;
  if (value.is_array()) return value.for_each_item(read_through);
  value.for_each_member([](const Member& member) { read_through(member.value); });
}

std::span<const Member> sorted_members(const Value& object, Arena& arena) {
  const std::span<Member> members = copy_span(object.members(), arena);
  std::ranges::sort(members, {}, [](const Member& member) { return member.name(); });
  return members;
}

bool equivalent(const Value& a, const Value& b) {
  if (a.type() != b.type()) return false;
  if (!a.is_structured()) {
    return a.text() == b.text() || (a.is_number() && same_number(a.text(), b.text()));
  }
  ensure_stack_room(a.position());
  if (a.is_object()) return equivalent_objects(a, b);
  return std::ranges::equal(a.items(), b.items(), equivalent);
}

uint64_t hash_of(const Value& value) {
  if (value.is_number()) return mix_hash(std::bit_cast<uint64_t>(to_double(value.text()) + 0.0), 0);
  if (!value.is_structured()) return hash_text(value.text());
  ensure_stack_room(value.position());
  auto hash = static_cast<uint64_t>(value.type());
  if (value.is_array()) {
    for (const Value& item : value.items()) hash = mix_hash(hash, hash_of(item));
  }
  for (const Member& member : value.members()) {
    hash += mix_hash(member.key.hash(), hash_of(member.value));
  }
  return hash;
}

}  // namespace rjl::json
