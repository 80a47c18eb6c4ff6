#include "core/yaml/composer.h"

#include "core/base/text.h"
#include "core/base/text_map.h"
#include "core/json/parser.h"

namespace rjl::yaml {
namespace {

size_t saturated_sum(size_t a, size_t b) { return a > SIZE_MAX - b ? SIZE_MAX : a + b; }

}  // namespace

using json::Value;

size_t weight_of_text(std::string_view text) {
  constexpr size_t kBytesPerValue = 256;
  return 1 + text.size() / kBytesPerValue;
}

Value Composer::compose(Arena& arena) {
  parts_.clear();
  anchors_.clear();
  anchor_store_.clear();
  do {
    const Event event = events_.next();
    switch (event.type) {
      case EventType::scalar:
        add({scalar_for(event, arena), weight_of_text(event.text)}, anchor_for(event.anchor));
        break;
      case EventType::alias: add_alias(event); break;
      case EventType::collection_end: close(arena); break;
      default: open(event); break;
    }
  } while (!open_.empty());
  return parts_[0].value;
}

void Composer::check_depth(size_t depth, Position position) const {
  if (depth > options_.max_depth)
    throw limit_error("the nesting depth", options_.max_depth, "maxDepth", position);
}

Composer::Anchor* Composer::anchor_for(std::string_view name) {
  if (name.empty()) return nullptr;
  return anchors_[std::string(name)] = &anchor_store_.emplace_back();
}

void Composer::add(const Node& node, Anchor* anchor) {
  parts_.push_back({node.value});
  if (!open_.empty()) {
    Collection& parent = open_.back();
    parent.weight = saturated_sum(parent.weight, node.weight);
    parent.height = std::max(parent.height, node.height + 1);
  }
  if (!anchor) return;
  anchor->node = node;
  note_anchor(node.value);
  for (Value* alias : anchor->waiting) {
    count_alias(node, alias->position());
    *alias = node.value;
  }
}

void Composer::count_alias(const Node& target, Position position) {
  repeated_ = saturated_sum(repeated_, weigh_alias(target, open_.size(), position));
  if (repeated_ > options_.max_alias_expansion) {
    throw limit_error("the number of values that YAML aliases repeat", options_.max_alias_expansion,
                      "maxAliasExpansion", position);
  }
}

void Composer::add_alias(const Event& alias) {
  const auto found = anchors_.find(alias.anchor);
  if (found == anchors_.end()) {
    throw Error(
        ErrorCode::loading_document_failed,
        concat("invalid YAML: the alias *", printable(alias.anchor), " has no anchor before it"),
        alias.position);
  }
  if (Anchor& anchor = *found->second; anchor.node) {
    count_alias(*anchor.node, alias.position);
    add(*anchor.node);
  } else {
    check_cycle(alias);
    parts_.push_back({Value::array({}, alias.position), &anchor});
  }
}

void Composer::open(const Event& start) {
  check_depth(open_.size() + 1, start.position);
  check_collection(start);
  open_.push_back({start.type == EventType::map_start, parts_.size(), anchor_for(start.anchor),
                   start.position});
}

void Composer::close(Arena& arena) {
  const Collection collection = open_.back();
  open_.pop_back();
  const auto parts = std::span(parts_).subspan(collection.first_part);
  const Value value = collection.is_map ? map_of(parts, collection.position, arena)
                                        : list_of(parts, collection.position, arena);
  parts_.resize(collection.first_part);
  add({value, collection.weight, collection.height}, collection.anchor);
}

Value Composer::list_of(std::span<const Part> parts, Position position, Arena& arena) {
  auto* const items = arena.allocate_array<Value>(parts.size());
  for (size_t i = 0; i < parts.size(); ++i) {
    new (items + i) Value(parts[i].value);
    if (parts[i].awaited) parts[i].awaited->waiting.push_back(items + i);
  }
  return Value::array({items, parts.size()}, position);
}

Value Composer::map_of(std::span<const Part> parts, Position position, Arena& arena) {
  // At least one member is allocated, so that even an empty map has a unique address.
  const size_t size = parts.size() / 2;
  std::span members(arena.allocate_array<json::Member>(std::max<size_t>(size, 1)), size);
  TextMap<Anchor*> awaited;
  for (size_t i = 0; i < members.size(); ++i) {
    const Value& key = parts[2 * i].value;
    const Part& value = parts[2 * i + 1];
    check_key(key);
    new (&members[i]) json::Member{key.text(), key.position(), value.value};
    if (value.awaited || !awaited.empty())
      awaited.find_or_add(arena, members[i].key) = value.awaited;
  }
  members = members.first(json::drop_repeated_keys(members, reporter_));
  for (json::Member& member : members) {
    if (Anchor* const* anchor = awaited.find(member.key); anchor && *anchor)
      (*anchor)->waiting.push_back(&member.value);
  }
  return Value::object(members, position);
}

}  // namespace rjl::yaml
