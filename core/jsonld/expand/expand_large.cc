// The expansion of objects that wait (see json::Value). Any key may change what the others mean, so
// the members are first copied into memory, with their large and middling values still waiting. A
// *wide* object is one that has too many members for that.
#include <set>

#include "core/io/key_sorter.h"
#include "core/jsonld/expand/expander.h"

namespace rjl::jsonld {
namespace {

/// Roughly the size of the value's text, leaving out the parts that wait. A long string counts for
/// less, since it takes no more memory than its text, and holding it saves parsing it again.
size_t weight_of(const json::Value& value) {
  constexpr size_t kLazyWeight = 32;
  constexpr size_t kLongString = 1024;
  const size_t size = value.is_structured() ? 0 : value.text().size();
  if (value.is_lazy()) return kLazyWeight;
  size_t weight = 1 + std::min(size, kLongString + size / 64);
  if (value.is_array()) {
    for (const json::Value& item : value.items()) weight += weight_of(item);
  }
  for (const json::Member& member : value.members())
    weight += member.name().size() + weight_of(member.value);
  return weight;
}

/// `member` is the one of `object` that is being visited.
json::Member held_copy(const json::Value& object, const json::Member& member, Arena& arena) {
  return {arena.copy(member.name()), member.position, object.lasting_copy_of(member.value, arena)};
}

using IriSet = std::set<std::string, std::less<>>;

/// The IRIs that several keys of an object stand for.
IriSet shared_iris(const Context& context, const json::Value& object, size_t large_size) {
  KeySorter iris(KeySorter::Order::any, large_size);
  Arena scratch;
  object.for_each_member([&](const json::Member& member) {
    scratch.reset();
    const Key& key = context.resolve_key(member.key, scratch);
    if (key.meaning == Key::Meaning::property) iris.add(key.iri.text(), 0);
  });
  IriSet shared;
  iris.for_each_repeated([&](const KeySorter::Entry& entry) { shared.emplace(entry.key); });
  return shared;
}

}  // namespace

/// Copies the members of a waiting object into memory. If they weigh more than `most_weight`,
/// returns the object still waiting.
json::Value Expander::with_members_held(const json::Value& object, size_t most_weight) {
  if (!object.is_lazy()) return object;
  ArenaVector<json::Member> members;
  size_t weight = 0;
  const bool fits = object.all_members([&](const json::Member& member) {
    const json::Member& held = members.push_back(arena_, held_copy(object, member, arena_));
    weight += held.name().size() + weight_of(held.value);
    return weight <= most_weight;
  });
  return fits ? json::Value::object(members.span(), object.position()) : object;
}

const json::Value* Expander::find_context(const json::Value& object) {
  const json::Value* found = nullptr;
  object.all_members([&](const json::Member& member) {
    if (member.name() != "@context") return true;
    const bool is_in_memory = !object.is_lazy() && !member.value.is_lazy();
    found = is_in_memory ? &member.value
                         : &arena_.make<json::Value>(json::deep_copy(member.value, arena_));
    return false;
  });
  return found;
}

/// Expands some members at once: keywords and terms, whose number the context bounds; keys that
/// share an IRI; and the first property, since Node::properties must not be empty. The other
/// properties wait in Node::more_properties.
void Expander::expand_wide_object(const Scope& scope, const json::Value& object, Draft& draft) {
  const Context& context = *scope.context;
  auto& taken_now = arena_.own<IriSet>(shared_iris(context, object, options_.large_size));
  const auto can_be_lazy = [this, &taken_now](const Key& key) {
    return key.meaning == Key::Meaning::property && key.term == &kNoDefinition &&
           !taken_now.contains(key.iri.text()) && !is_to_be_mended(key);
  };
  const auto expand_those = [&](const auto& is_due) {
    Arena scratch;
    object.for_each_member([&](const json::Member& member) {
      scratch.reset();
      const Key& key = context.resolve_key(member.key, scratch);
      if (!is_due(key)) return;
      const bool is_dropped =
          key.meaning != Key::Meaning::property && key.meaning != Key::Meaning::keyword;
      if (is_dropped) return expand_entry(scope, member, key, draft);
      const auto& held = arena_.make<json::Member>(held_copy(object, member, arena_));
      expand_entry(scope, held, key_of(context, held), draft);
    });
  };
  expand_those([&](const Key& key) { return !can_be_lazy(key); });
  read_nests(scope, draft);
  // Nested objects and reverse maps may have brought more IRIs.
  const Properties& properties = node_of(draft).properties;
  expand_those([&](const Key& key) {
    if (!can_be_lazy(key)) return false;
    const bool is_due = properties.empty() || properties.find(key.iri);
    if (is_due) taken_now.emplace(key.iri.text());
    return is_due;
  });
  if (properties.empty()) return;
  draft.node->more_properties =
      &make_series<Property>(arena_, [this, &context, object, can_be_lazy](auto visit) {
        return object.all_members([&](const json::Member& member) {
          const Arena::Scope memory(arena_);
          const ContextProcessor::Record record(contexts_);
          const Key& key = context.resolve_key(member.key, arena_);
          const auto values = can_be_lazy(key) ? values_of(context, member, key) : std::nullopt;
          return !values || visit({key.iri, *values});
        });
      });
}

}  // namespace rjl::jsonld
