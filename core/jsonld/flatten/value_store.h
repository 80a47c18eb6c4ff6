#pragma once

#include <array>

#include "core/base/large_memory.h"
#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// An IRI or a blank node label.
using NameId = uint32_t;

struct ValueId {
  enum class Kind : uint32_t {
    /// A placeholder, so that a property without values still has a Fact.
    nothing,
    reference,
    literal,
    list,
  };

  ValueId(Kind kind, uint32_t number) : kind(kind), number(number) {}
  ValueId() : ValueId(Kind::nothing, 0) {}

  Kind kind : 2;
  /// For a reference, a NameId.
  uint32_t number : 30;
};

/// The names, literals and lists of a node map, held compactly and known by number.
class ValueStore {
 public:
  NameId add_name(const HashedText& name);
  /// Adds a name without indexing it. The name must be new, and find_name() will not find it.
  NameId add_unique_name(std::string_view name);
  const HashedText& name(NameId id) const { return names_[id]; }
  std::optional<NameId> find_name(const HashedText& name) const;
  size_t name_count() const { return names_.size(); }

  /// `type` stands in for the literal's own.
  ValueId add_literal(const Literal& literal, OptionalText type);
  Literal literal(ValueId id) const;

  // Hints to the processor's cache that a value will soon be read. The text is found through the
  // entry, so fetch the entry some time before.
  [[gnu::always_inline]] void prefetch_entry(ValueId id) const {
    if (id.kind == ValueId::Kind::reference) __builtin_prefetch(&names_[id.number]);
    if (id.kind == ValueId::Kind::literal) __builtin_prefetch(&literals_[id.number]);
  }
  [[gnu::always_inline]] void prefetch_text(ValueId id) const {
    if (id.kind == ValueId::Kind::reference) __builtin_prefetch(names_[id.number].text().data());
    if (id.kind == ValueId::Kind::literal) __builtin_prefetch(literals_[id.number].text);
  }

  ValueId add_list(std::span<const ValueId> items);
  std::span<const ValueId> items(ValueId list) const;

  /// Whether one value repeats the other. Two lists never do, even if their items are equal.
  bool is_same(ValueId a, ValueId b) const;
  uint64_t hash(ValueId id) const;

 private:
  /// Everything about a literal except its value. Many literals share the same Tags.
  struct Tags {
    OptionalText type;
    OptionalText language;
    OptionalText index;
    Direction direction;
    json::Type json_type;

    bool operator==(const Tags&) const = default;
  };
  struct StoredLiteral {
    union {
      const char* text;
      const json::Value* structure;
    };
    uint32_t size;
    uint32_t tags;
  };

  uint32_t number_of(const Tags& tags);
  json::Value value_of(const StoredLiteral& literal) const;

  Arena arena_;
  TextMap<NameId> name_ids_;
  LargeVector<HashedText> names_;
  LargeVector<Tags> tags_;
  /// A small cache of indexes into `tags_`, by hash. A miss only means that equal Tags are stored
  /// twice.
  std::array<uint32_t, 256> recent_tags_{};
  LargeVector<StoredLiteral> literals_;
  LargeVector<ValueId> list_items_;
  LargeVector<uint32_t> list_starts_{0};
};

}  // namespace rjl::jsonld
