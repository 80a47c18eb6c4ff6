#pragma once

#include "core/jsonld/model/element.h"
#include "core/options/options.h"

namespace rjl::jsonld {

/// What a frame asks of one keyword: `{}`, `[]`, or one of some values.
struct Choice {
  bool is_given = false;
  bool is_wildcard = false;
  ArenaVector<json::Value> values;
};

/// The keywords of an object in a frame.
struct Pattern {
  struct Key {
    HashedText iri;
    bool is_reverse;
  };

  /// The object's properties, in the order in which the frame has them.
  ArenaVector<Key> keys;
  Choice id;
  Choice type;
  Choice value;
  Choice language;
  OptionalText default_type;
  std::optional<Elements> default_values;
  std::optional<Embed> embed;
  std::optional<bool> explicit_inclusion;
  std::optional<bool> omit_default;
  std::optional<bool> require_all;

  bool is_for_values() const { return value.is_given || language.is_given; }
};

}  // namespace rjl::jsonld
