// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, steps 12.3, 12.7 and 12.8
#include <deque>

#include "core/json/grouped_values.h"
#include "core/jsonld/compact/compactor.h"
#include "core/jsonld/model/element.h"

namespace rjl::jsonld {
namespace {

using json::Value;

/// Lazy values take one pass for each key that they go under, if there are at most this many keys.
constexpr size_t kMostPasses = 32;

/// Whether no value is lazy. The nodes of a graph object count too, since they may become values of
/// the property.
bool are_all_in_memory(const Elements& values) {
  return std::ranges::all_of(values, [](const Element* value) {
    const auto* node = value->as<Node>();
    return !value->as<Lazy>() && !(node && node->is_graph_object() && !is_held(*node->graph));
  });
}

}  // namespace

/// Moves every property that may be written as a term from `more_properties` to `properties`. A
/// term may have @nest, so its property must be placed together with the others. The size of the
/// context bounds the number of such properties.
void Compactor::hold_properties_with_terms(const Object& object, Node& node) {
  std::vector<std::string> iris;
  node.more_properties->all_of([&](const Property& property) {
    const Arena::Scope scope(arena_);
    const std::optional<Name> name = object.iris->without_term(property.key, true);
    if (object.iris->has_terms_for(property.key) || !name || name->term != &kNoDefinition)
      iris.emplace_back(property.key.text());
    return true;
  });
  node.properties = copy_of(node.properties, arena_);
  for (const std::string& iri : iris) hold_property(node, arena_.copy(iri), arena_);
}

void Compactor::leave_out_value(Node& node, const Implied& implied) {
  const HashedText& iri = *implied.property;
  if (node.more_properties) hold_property(node, iri, arena_);
  Properties others;
  for (const auto& [key, values] : node.properties) {
    if (key != iri) {
      others.add(arena_, key, values);
    } else if (count_up_to(2, values) > 1) {
      others.add(arena_, key, without_element(values, implied.value, arena_));
    }
  }
  node.properties = others;
}

void Compactor::add_properties(const Object& object, const Node& node,
                               json::ObjectBuilder& result) {
  const Properties reverse = node.reverse ? *node.reverse : Properties();
  // The keys of the frame come first. A frame has few keys, so a linear search will do.
  std::vector<const Elements*> placed;
  for (const Pattern::Key& key : node.pattern && !options_.is_ordered()
                                     ? node.pattern->keys.span()
                                     : std::span<const Pattern::Key>()) {
    const Elements* values = (key.is_reverse ? reverse : node.properties).find(key.iri);
    if (!values || std::ranges::find(placed, values) != placed.end()) continue;
    placed.push_back(values);
    add_property(object, {key.iri, *values}, key.is_reverse, result);
  }
  const size_t leading = result.size();
  const auto add_others = [&](const Properties& properties, bool is_reverse) {
    for (const Property& property :
         options_.is_ordered() ? in_order(properties, arena_) : properties) {
      if (std::ranges::find(placed, &property.value) == placed.end())
        add_property(object, property, is_reverse, result);
    }
  };
  add_others(node.properties, false);
  if (sorts_keys_) result.sort_after(leading);
  add_others(reverse, true);
}

Value Compactor::with_more_properties(const Object& object, const Series<Property>& more,
                                      Value held) {
  return Value::lazy(make_series<json::Member>(arena_, [this, object, &more, held](auto visit) {
    return held.all_members(visit) && more.all_of([&](const Property& property) {
      const Arena::Scope scope(arena_);
      json::ObjectBuilder result(arena_);
      add_property(object, property, false, result);
      return result.build().all_members(visit);
    });
  }));
}

void Compactor::add_property(const Object& object, const Property& property, bool is_reverse,
                             json::ObjectBuilder& result) {
  const Elements& values = property.value;
  KeyChoice choice{property.key,
                   is_reverse ? KeyChoice::Side::reverse_term : KeyChoice::Side::forward,
                   named_graphs_in(values)};
  if (count_up_to(1, values) == 0) {  // Step 12.7
    const Slot slot = slot_on_either_side(object, choice, nullptr);
    return holder_for(object, slot, result).add(slot.place.property, Value::array(), true);
  }
  if (!are_all_in_memory(values)) return add_lazy_values(object, choice, values, result);
  for (const Element* value : values) {
    const Slot slot = slot_on_either_side(object, choice, value);
    const Place& place = slot.place;
    json::ObjectBuilder& holder = holder_for(object, slot, result);
    const bool as_array = needs_array(*place.term, choice.named_graphs);
    if (value->kind == Element::Kind::null) {  // Step 20 of frame()
      holder.set(place.property, as_array ? Value::array() : Value::null());
      continue;
    }
    all_entries(place, *value, choice.named_graphs, [&](OptionalText map_key, const Value& entry) {
      add_entry(place, map_key, entry, as_array, holder);
      return true;
    });
  }
}

inline void Compactor::add_entry(const Place& place, OptionalText map_key, const Value& entry,
                                 bool as_array, json::ObjectBuilder& holder) {
  if (map_key) {
    holder.nested(place.property).add(*map_key, entry, as_array);
  } else if (holds_one_value(*place.term)) {
    holder.set(place.property, entry);
  } else {
    holder.add(place.property, entry, as_array);
  }
}

/// Step 12.3: a reverse value goes under a reverse term, or else into the @reverse map. That is an
/// object of its own, with a context of its own.
Compactor::Slot Compactor::slot_on_either_side(const Object& object, KeyChoice& choice,
                                               const Element* value) {
  if (choice.side == KeyChoice::Side::forward) return choose_slot(object, choice, value);
  const Object map = open_object({object.place.context}, false, {});
  std::optional<Slot> slot;
  map.iris->term_for(choice.iri, {value, true}, [&](const Name& name) {
    const bool is_reverse = name.term->is_reverse;
    choice.side = is_reverse ? KeyChoice::Side::reverse_term : KeyChoice::Side::within_reverse_map;
    const Object& holder = is_reverse ? object : map;
    const auto found = slot_under(
        holder, {name.text, &holder.iris->context().definition_of(name.text)}, choice, value);
    if (found) slot = found;
    return found.has_value();
  });
  // A frame may have asked for a reverse term that only the node's type defines.
  choice.side = KeyChoice::Side::reverse_term;
  if (sorts_keys_ && (!slot || slot->is_in_reverse_map)) {
    if (const std::optional<Slot> own = choose_term(object, choice, value)) return *own;
  }
  choice.side = KeyChoice::Side::within_reverse_map;
  return slot ? *slot : choose_slot(map, choice, value);
}

json::ObjectBuilder& Compactor::holder_for(const Object& object, const Slot& slot,
                                           json::ObjectBuilder& result) {
  if (slot.is_in_reverse_map) return result.nested(alias(object, Keyword::reverse).text);
  return slot.nest ? result.nested(*slot.nest) : result;
}

/// Adds lazy values in one pass, by copying what they compact to into memory.
void Compactor::hold_lazy_values(const Object& object, KeyChoice choice, const Elements& values,
                                 json::ObjectBuilder& result) {
  struct Entry {
    Slot slot;
    OptionalText map_key;
    Value value;
  };
  // `result` must not grow during the pass, which frees what each visit has put into `arena_`.
  std::vector<Entry> entries;
  auto& copies = arena_.own<Arena>();
  for_each(values, [&](const Element* value) {
    const Arena::Scope scope(arena_);
    Slot slot = slot_on_either_side(object, choice, value);
    slot.place.property = copies.copy(slot.place.property.text());
    all_entries(slot.place, *value, choice.named_graphs, [&](OptionalText key, const Value& entry) {
      entries.push_back({slot, key ? copies.copy(*key) : key, json::deep_copy(entry, copies)});
      return true;
    });
  });
  for (const auto& [slot, map_key, value] : entries) {
    add_entry(slot.place, map_key, value, needs_array(*slot.place.term, choice.named_graphs),
              holder_for(object, slot, result));
  }
}

/// Adds a property whose values are lazy. A first pass over the values finds the keys that they go
/// under. Each key then gets a lazy value, which makes another pass and selects the values for that
/// key.
void Compactor::add_lazy_values(const Object& object, const KeyChoice& start,
                                const Elements& values, json::ObjectBuilder& result) {
  const auto all_slots = [this, object, start, values](auto visit) {
    KeyChoice choice = start;
    return all_of(values, [&](const Element* value) {
      const Arena::Scope scope(arena_);
      return visit(slot_on_either_side(object, choice, value), *value);
    });
  };
  const std::vector<UsedSlot> used_slots = find_used_slots(object, start, all_slots);
  if (used_slots.size() > kMostPasses) return hold_lazy_values(object, start, values, result);
  for (const UsedSlot& used : used_slots) {
    const Slot slot = used.slot;
    const auto all_in_slot = [this, all_slots, slot,
                              named_graphs = start.named_graphs](EntrySink sink) {
      return all_slots([&, count = kept_.size()](const Slot& other, const Element& value) {
        const bool goes_on = other != slot || all_entries(other.place, value, named_graphs, sink);
        release_contexts_after(count);
        return goes_on;
      });
    };
    const bool as_array = needs_array(*slot.place.term, start.named_graphs);
    const auto& items = make_series<Value>(arena_, [all_in_slot](auto visit) {
      return all_in_slot([&](OptionalText, const Value& entry) { return visit(entry); });
    });
    json::ObjectBuilder& holder = holder_for(object, slot, result);
    if (used.is_map) {
      holder.set(slot.place.property, lazy_map(used, as_array, all_in_slot));
    } else if (holds_one_value(*slot.place.term) || (!used.has_several && !as_array)) {
      holder.set_lazy(slot.place.property, items);
    } else {
      holder.set(slot.place.property, Value::lazy(items));
    }
  }
}

template <class AllEntries>
Value Compactor::lazy_map(const UsedSlot& used, bool as_array, AllEntries all_in_slot) {
  const bool is_direct = used.has_distinct_keys;
  return Value::lazy(make_series<json::Member>(arena_, [=, this](auto visit) {
    if (is_direct) {
      return all_in_slot([&](OptionalText key, const Value& entry) {
        return visit({*key, {}, as_array ? Value::array({&entry, 1}) : entry});
      });
    }
    json::GroupedValues groups(options_.large_size);
    all_in_slot([&](OptionalText key, const Value& entry) {
      groups.add(*key, entry);
      return true;
    });
    return groups.all_groups(as_array, visit);
  }));
}

template <class AllSlots>
std::vector<Compactor::UsedSlot> Compactor::find_used_slots(const Object& object,
                                                            const KeyChoice& start,
                                                            const AllSlots& all_slots) {
  const bool has_one_key =
      start.side == KeyChoice::Side::forward && !object.iris->has_terms_for(start.iri);
  std::vector<UsedSlot> slots;
  // A key may lie in memory that lasts only for the visit of its value.
  std::deque<std::string> keys;
  std::deque<KeySorter> map_keys;
  all_slots([&](Slot slot, const Element& value) {
    const size_t index = std::ranges::find(slots, slot, &UsedSlot::slot) - slots.begin();
    if (index < slots.size()) {
      slots[index].has_several = true;
    } else {
      const TermDefinition& term = *slot.place.term;
      const bool makes_map = is_map(term) && !ignores_container(term, start.named_graphs);
      slot.place.property = std::string_view(keys.emplace_back(slot.place.property.text()));
      slots.push_back({slot, makes_map, false, makes_map && !term.has_container(Keyword::graph)});
      map_keys.emplace_back(KeySorter::Order::any, options_.large_size);
    }
    Implied unused;
    if (slots[index].has_distinct_keys)
      map_keys[index].add(key_in_map(slot.place, value, unused), 0);
    if (slots.size() > kMostPasses) return false;
    return !has_one_key || !slots[index].has_several || slots[index].has_distinct_keys;
  });
  for (size_t i = 0; i < slots.size(); ++i) {
    slots[i].slot.place.property = arena_.copy(slots[i].slot.place.property.text());
    map_keys[i].for_each_repeated(
        [&](const KeySorter::Entry&) { slots[i].has_distinct_keys = false; });
  }
  return slots;
}

}  // namespace rjl::jsonld
