#include "core/formats/aref/outline.h"

#include "core/base/arena_vector.h"
#include "core/formats/aref/grammar.h"

namespace rjl::aref {
namespace {

/// Copies a scalar, but makes a list or a map empty. Its parts may be many or circular, and mean
/// nothing to the callers.
json::Value without_parts(const json::Value& value, Arena& arena) {
  return value.is_array()    ? json::Value::array({}, value.position())
         : value.is_object() ? json::Value::object({}, value.position())
                             : json::deep_copy(value, arena);
}

json::Member copy_namespaces(const json::Member& entry, Arena& arena) {
  ArenaVector<json::Member> members;
  entry.value.for_each_member([&](const json::Member& member) {
    members.push_back(
        arena, {arena.copy(member.name()), member.position, without_parts(member.value, arena)});
  });
  return {std::string_view("_ns"), entry.position,
          entry.value.is_object() ? json::Value::object(members.span(), entry.value.position())
                                  : without_parts(entry.value, arena)};
}

void survey_entry(const json::Member& entry, Outline& outline, Arena& arena) {
  const std::string_view key = entry.name();
  outline.has_sure_subject |= key.starts_with("_:");
  outline.has_sure_predicate |= key == "a" || !entry.value.is_object();
  outline.has_bare_key |= is_bare_name(key);
  entry.value.for_each_member([&](const json::Member& member) {
    if (member.name() == "_id") outline.has_sure_subject |= member.value.is_string(key);
    if (member.name() == "_ns" && !outline.namespaces)
      outline.namespaces = copy_namespaces(member, arena);
  });
}

/// Whether the root has its own `_ns`, and nothing in it could be a predicate. Then there is no
/// need to look into its maps.
bool is_plain_subject_map(const json::Value& root) {
  bool has_namespaces = false;
  bool is_plain = true;
  root.skim_members([&](const json::Member& entry) {
    const std::string_view key = entry.name();
    has_namespaces |= key == "_ns";
    is_plain &= is_ignored_key(key) ? key != "_id"
                                    : entry.value.is_object() && key != "a" && !is_bare_name(key);
  });
  return has_namespaces && is_plain;
}

}  // namespace

std::optional<json::Value> id_in(const json::Value& map, Arena& arena) {
  std::optional<json::Value> id;
  map.for_each_member([&](const json::Member& member) {
    if (member.name() == "_id") id = without_parts(member.value, arena);
  });
  return id;
}

Outline outline_of(const json::Value& root, Arena& arena) {
  Outline outline;
  if (is_plain_subject_map(root)) {
    root.all_members([&](const json::Member& entry) {
      if (entry.name() == "_ns") outline.namespaces = copy_namespaces(entry, arena);
      return !outline.namespaces;
    });
    return outline;
  }
  root.for_each_member([&](const json::Member& entry) {
    if (entry.name() == "_ns") outline.namespaces = copy_namespaces(entry, arena);
    outline.has_id |= entry.name() == "_id";
    if (!is_ignored_key(entry.name()) && !entry.value.is_null())
      survey_entry(entry, outline, arena);
  });
  return outline;
}

}  // namespace rjl::aref
