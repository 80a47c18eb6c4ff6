#include "core/jsonld/flatten/value_store.h"

namespace rjl::jsonld {
namespace {

uint32_t checked_number(size_t number) {
  if (number >= size_t{1} << 30) throw std::bad_alloc();
  return static_cast<uint32_t>(number);
}

uint32_t hash_of_tags(OptionalText type, OptionalText language, OptionalText index) {
  return (type ? hash_text(*type) : 0) + (language ? hash_text(*language) : 0) +
         (index ? 3 * hash_text(*index) : 0);
}

}  // namespace

NameId ValueStore::add_name(const HashedText& name) {
  if (const NameId* id = name_ids_.find(name)) return *id;
  names_.push_back(name.moved_to(arena_.copy(name.text())));
  return name_ids_.add(arena_, names_.back(), checked_number(names_.size() - 1));
}

NameId ValueStore::add_unique_name(std::string_view name) {
  names_.emplace_back(arena_.copy(name));
  return checked_number(names_.size() - 1);
}

std::optional<NameId> ValueStore::find_name(const HashedText& name) const {
  const NameId* id = name_ids_.find(name);
  return id ? std::optional(*id) : std::nullopt;
}

uint32_t ValueStore::number_of(const Tags& tags) {
  const uint32_t hash = hash_of_tags(tags.type, tags.language, tags.index) +
                        static_cast<uint32_t>(tags.json_type) +
                        8 * static_cast<uint32_t>(tags.direction);
  uint32_t& recent = recent_tags_[hash % recent_tags_.size()];
  if (recent < tags_.size() && tags_[recent] == tags) return recent;
  const auto shared = [this](OptionalText text) {
    return text ? name(add_name(*text)).text() : text;
  };
  tags_.push_back({shared(tags.type), shared(tags.language),
                   tags.index ? arena_.copy(*tags.index) : tags.index, tags.direction,
                   tags.json_type});
  return recent = checked_number(tags_.size() - 1);
}

ValueId ValueStore::add_literal(const Literal& literal, OptionalText type) {
  StoredLiteral& stored = literals_.emplace_back();
  stored.tags =
      number_of({type, literal.language, literal.index, literal.direction, literal.value.type()});
  if (literal.value.is_structured()) {
    stored.structure = &arena_.make<json::Value>(json::deep_copy(literal.value, arena_));
  } else {
    stored.text = arena_.copy(literal.value.text()).data();
    stored.size = static_cast<uint32_t>(literal.value.text().size());
  }
  return {ValueId::Kind::literal, checked_number(literals_.size() - 1)};
}

json::Value ValueStore::value_of(const StoredLiteral& literal) const {
  const json::Type type = tags_[literal.tags].json_type;
  return type >= json::Type::array ? *literal.structure
                                   : json::Value::scalar(type, {literal.text, literal.size}, {});
}

Literal ValueStore::literal(ValueId id) const {
  const StoredLiteral& stored = literals_[id.number];
  const Tags& tags = tags_[stored.tags];
  Literal literal(value_of(stored));
  literal.type = tags.type;
  literal.language = tags.language;
  literal.index = tags.index;
  literal.direction = tags.direction;
  return literal;
}

ValueId ValueStore::add_list(std::span<const ValueId> items) {
  list_items_.insert(list_items_.end(), items.begin(), items.end());
  list_starts_.push_back(checked_number(list_items_.size()));
  return {ValueId::Kind::list, checked_number(list_starts_.size() - 2)};
}

std::span<const ValueId> ValueStore::items(ValueId list) const {
  return {list_items_.data() + list_starts_[list.number],
          list_items_.data() + list_starts_[list.number + 1]};
}

bool ValueStore::is_same(ValueId a, ValueId b) const {
  if (a.kind != b.kind || a.kind != ValueId::Kind::literal)
    return a.kind == b.kind && a.number == b.number;
  const StoredLiteral& x = literals_[a.number];
  const StoredLiteral& y = literals_[b.number];
  return json::equivalent(value_of(x), value_of(y)) && tags_[x.tags] == tags_[y.tags];
}

uint64_t ValueStore::hash(ValueId id) const {
  if (id.kind != ValueId::Kind::literal) return mix_hash(id.number, static_cast<uint64_t>(id.kind));
  const StoredLiteral& stored = literals_[id.number];
  const Tags& tags = tags_[stored.tags];
  return mix_hash(json::hash_of(value_of(stored)),
                  hash_of_tags(tags.type, tags.language, tags.index));
}

}  // namespace rjl::jsonld
