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
      case EventType::scalar: add_scalar(event, arena); break;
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

void Composer::add(const SizedValue& node, Anchor* anchor) {
  parts_.push_back({node.value});
  if (!open_.empty()) {
    Collection& parent = open_.back();
    parent.weight = saturated_sum(parent.weight, node.weight);
    parent.height = std::max(parent.height, node.height + 1);
  }
  if (!anchor) return;
  anchor->node = node;
  note_shared(node.value);
  for (Value* alias : anchor->pending_aliases) {
    count_repeated(weigh_alias(node, open_.size(), alias->position()), alias->position());
    *alias = node.value;
    pending_anchors_.erase(alias);
  }
}

void Composer::add_scalar(const Event& scalar, Arena& arena) {
  const bool is_merge_key =
      scalar.text == "<<" &&
      (scalar.tag.empty() ? scalar.is_plain : scalar.tag == "tag:yaml.org,2002:merge");
  const Value value =
      is_merge_key ? Value::string("<<", scalar.position) : scalar_for(scalar, arena);
  add({value, weight_of_text(scalar.text)}, anchor_for(scalar.anchor));
  parts_.back().is_merge_key = is_merge_key;
}

void Composer::defer_alias(Anchor* anchor, Value& alias) {
  if (!anchor) return;
  anchor->pending_aliases.push_back(&alias);
  pending_anchors_[&alias] = anchor;
}

void Composer::count_repeated(size_t weight, Position position) {
  repeated_ = saturated_sum(repeated_, weight);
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
    count_repeated(weigh_alias(*anchor.node, open_.size(), alias.position), alias.position);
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
    defer_alias(parts[i].pending_anchor, items[i]);
  }
  return Value::array({items, parts.size()}, position);
}

Value Composer::map_of(std::span<const Part> parts, Position position, Arena& arena) {
  // At least one member is allocated, so that even an empty map has a unique address.
  const auto allocate = [&](size_t size) {
    return arena.allocate_array<json::Member>(std::max<size_t>(size, 1));
  };
  json::Member* const own = allocate(parts.size() / 2);
  size_t size = 0;
  TextMap<Anchor*> pending_anchor;
  for (size_t i = 0; i < parts.size(); i += 2) {
    if (parts[i].is_merge_key) continue;
    const Value& key = parts[i].value;
    const Part& value = parts[i + 1];
    check_key(key);
    const auto& member = *new (own + size++) json::Member{key.text(), key.position(), value.value};
    if (value.pending_anchor || !pending_anchor.empty())
      pending_anchor.find_or_add(arena, member.key) = value.pending_anchor;
  }
  std::span members(own, json::drop_repeated_keys({own, size}, reporter_));
  if (size < parts.size() / 2) {
    const std::vector<const json::Member*> merged = members_to_merge(parts, members);
    json::Member* const all = allocate(merged.size() + members.size());
    for (size_t i = 0; i < merged.size(); ++i) {
      new (all + i) json::Member(*merged[i]);
      if (const auto found = pending_anchors_.find(&merged[i]->value);
          found != pending_anchors_.end())
        defer_alias(found->second, all[i].value);
    }
    members = {all, std::uninitialized_copy(members.begin(), members.end(), all + merged.size())};
  }
  for (json::Member& member : members) {
    if (Anchor* const* anchor = pending_anchor.find(member.key)) defer_alias(*anchor, member.value);
  }
  return Value::object(members, position);
}

// https://yaml.org/type/merge.html
/// A map's own keys win, and then those of the earlier maps in a list. Loaders differ on a repeated
/// `<<`; here the last wins, as for any key.
std::vector<const json::Member*> Composer::members_to_merge(std::span<const Part> parts,
                                                            std::span<const json::Member> own) {
  Arena scratch;
  /// The `<<` that each key has come by, or null.
  TextMap<const Part*> givers;
  for (const json::Member& member : own) givers.add(scratch, member.key, nullptr);
  std::vector<const json::Member*> merged;
  for (size_t end = parts.size(); end > 0; end -= 2) {
    const Part& key = parts[end - 2];
    if (!key.is_merge_key) continue;
    for (const Value& map : maps_to_merge(parts[end - 1], key.value.position())) {
      for (const json::Member& member : map.members()) {
        count_repeated(weigh_merged(member), key.value.position());
        if (const Part* const* giver = givers.find(member.key); !giver) {
          givers.add(scratch, member.key, &key);
          merged.push_back(&member);
        } else if (*giver && *giver != &key) {
          reporter_.warn(Loss::repeated_key, member.name(), (*giver)->value.position());
        }
      }
      note_shared(map);
    }
  }
  return merged;
}

std::span<const Value> Composer::maps_to_merge(const Part& value, Position position) {
  const std::span<const Value> maps = value.value.items();
  if (!value.pending_anchor && std::ranges::all_of(maps, &Value::is_object)) return maps;
  throw Error(ErrorCode::loading_document_failed,
              "invalid YAML: << merges a map or a list of maps, none of which may hold this one; "
              "quote it to make it a key like any other",
              position);
}

}  // namespace rjl::yaml
