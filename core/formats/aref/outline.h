#pragma once

#include <optional>

#include "core/json/value.h"

// `_id` and `_ns` may come last in a map that is too large to hold, so they are looked for before
// the map is read.
namespace rjl::aref {

/// Keys such as `_ns` and `_comment`, which name no subject or predicate.
inline bool is_ignored_key(std::string_view key) {
  return key.starts_with('_') && !key.starts_with("_:");
}

/// The value of a map's `_id`, which may be copied into `arena`. A list or a map is returned empty.
std::optional<json::Value> id_in(const json::Value& map, Arena& arena);

/// What a first pass over the root map finds: the namespaces, and the evidence for whether the root
/// is a subject map or a predicate map.
struct Outline {
  /// The one `_ns`, which stands in the root or in a predicate map directly below it.
  std::optional<json::Member> namespaces;
  bool has_id = false;
  /// Whether some key is a blank node, or is repeated as the `_id` of its map.
  bool has_sure_subject = false;
  /// Whether some key is `a`, or holds something other than a map.
  bool has_sure_predicate = false;
  /// Whether some key is a bare name, which is a predicate if there is a default namespace.
  bool has_bare_key = false;
};

/// The result may lie in `arena`.
Outline outline_of(const json::Value& root, Arena& arena);

}  // namespace rjl::aref
