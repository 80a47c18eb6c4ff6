#include "core/json/object_builder.h"

namespace rjl::json {

void ObjectBuilder::add(const HashedText& key, const Value& value, bool as_array) {
  Slot* held = slots_.find(key);
  if (!held) {
    if (!as_array && value.items().size() == 1) {
      slots_.add(*arena_, key, {value.items()[0], {}, nullptr, true});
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

Value ObjectBuilder::build() const {
  auto* const members = arena_->allocate_array<Member>(slots_.size());
  Member* out = members;
  for (const auto& [key, held] : slots_) {
    Value value = held.is_single ? held.single : Value::array(held.several.span());
    if (held.object) value = held.object->build();
    new (out++) Member{key, {}, value};
  }
  return Value::object({members, out});
}

}  // namespace rjl::json
