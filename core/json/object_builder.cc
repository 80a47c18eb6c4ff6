#include "core/json/object_builder.h"

namespace rjl::json {

void ObjectBuilder::add(const HashedText& key, const Value& value, bool as_array) {
  Slot* held = slots_.find(key);
  if (!held) {
    if (!as_array && value.items().size() == 1) {
      slots_.add(*arena_, key, {value.items()[0], {}, nullptr, nullptr, true});
      return;
    }
    held = &slots_.add(*arena_, key, {});
  }
  if (std::exchange(held->is_single, false)) {
    held->several.truncate(0);
    held->several.reserve(*arena_, 4);
    held->several.push_back(*arena_, held->single);
  }
  held->several.append(*arena_, value.items());
}

ObjectBuilder& ObjectBuilder::nested(const HashedText& key) {
  Slot& held = slot(key);
  if (!held.object) held.object = &arena_->make<ObjectBuilder>(*arena_);
  return *held.object;
}

Value ObjectBuilder::value_of(const Slot& held) {
  if (held.object) return held.object->build();
  return held.is_single ? held.single : Value::array(held.several.span());
}

Value ObjectBuilder::build() const {
  if (std::ranges::any_of(slots_, [](const auto& entry) { return entry.value.waiting; })) {
    return Value::lazy(make_series<Member>(*arena_, [slots = slots_](auto visit) {
      return std::ranges::all_of(slots, [&](const auto& entry) {
        const auto visit_value = [&](const Value& value) { return visit({entry.key, {}, value}); };
        return entry.value.waiting ? entry.value.waiting->all_of(visit_value)
                                   : visit_value(value_of(entry.value));
      });
    }));
  }
  auto* const members = arena_->allocate_array<Member>(slots_.size());
  Member* out = members;
  for (const auto& [key, held] : slots_) new (out++) Member{key, {}, value_of(held)};
  return Value::object({members, out});
}

}  // namespace rjl::json
