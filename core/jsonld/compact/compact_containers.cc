// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, steps 12.8.6 to 12.8.10
#include "core/jsonld/compact/compactor.h"

namespace rjl::jsonld {

using json::Value;

/// Compacts one value of a property as the term's container requires, and passes the result to
/// `sink`. A graph may give several entries.
bool Compactor::all_entries(const Place& place, const Element& item, NamedGraphs named_graphs,
                            EntrySink sink) {
  const TermDefinition& term = *place.term;
  if (term.type_keyword == Keyword::json) return sink({}, item.as<Literal>()->value);
  if (term.containers.is_within({Keyword::set})) return sink({}, compact_element(place, item, {}));
  if (term.has_container(Keyword::list))
    return sink({}, compact_list_items(place, item.as<List>()->items));
  if (term.has_container(Keyword::language)) {  // Step 12.8.9.4
    const Literal& literal = *item.as<Literal>();
    return sink(language_key_for(place, literal), literal.value);
  }
  if (term.has_container(Keyword::graph)) {
    const Node& graph = *item.as<Node>();
    if (!ignores_container(term, named_graphs)) return all_graph_entries(place, graph, sink);
    if (!is_map(term) || !needs_array(term, named_graphs))
      contexts_.environment().reporter.warn(Loss::lossy_compaction, *graph.id, graph.position);
    return sink({}, compact_node(place, graph, {}));
  }
  Implied implied;
  const std::string_view key = key_in_map(place, item, implied);
  const Place inner = place_in_map(place, key);
  const auto* node = item.as<Node>();
  if (implied.first_type && node->id && node->types->size() == 1 &&
      !node->index) {  // Step 12.8.9.8.4
    Node rest = *node;
    rest.types.reset();
    if (!rest.has_content()) return sink(key, compact_element(inner, rest, {}));
  }
  return sink(key, compact_element(inner, item, implied));
}

/// The alias of @none may come from the term's own context, where expansion looks for it too.
std::string_view Compactor::language_key_for(const Place& map, const Literal& literal) {
  if (literal.language) return *literal.language;
  const Name& outer = iris_for(*map.context).alias(Keyword::none);
  if (outer.term != &kNoDefinition) return outer.text.text();
  return iris_for(*place_for_scalar(map).context).alias(Keyword::none).text.text();
}

std::string_view Compactor::key_in_map(const Place& map, const Element& item, Implied& implied) {
  if (map.term->has_container(Keyword::language)) return language_key_for(map, *item.as<Literal>());
  const OptionalText key = map_key_for(map, item, implied);
  return key ? *key : iris_for(*map.context).alias(Keyword::none).text.text();
}

// Steps 12.8.8.1 to 12.8.8.3. A reader wraps each value of a graph container in a graph, except a
// value in a map that is already a graph object.
bool Compactor::all_graph_entries(const Place& place, const Node& graph, EntrySink sink) {
  const Elements& nodes = *graph.graph;
  const size_t count = count_up_to(2, nodes);
  const auto all_nodes = [&](const Place& at, OptionalText key) {
    return all_of(nodes, [&](const Element* node) {
      std::optional<Arena::Scope> scope;
      if (!is_held(nodes)) scope.emplace(arena_);
      return sink(key, compact_element(at, *node, {}));
    });
  };
  if (!is_map(*place.term)) {
    if (count == 1) return all_nodes(place, {});
    const Object wrapper = open_object(place, false, {});
    json::ObjectBuilder result(arena_, 1);
    if (count > 0) add_nodes(wrapper, alias(wrapper, Keyword::included), nodes, true, result);
    return sink({}, result.build());
  }
  Implied implied;
  const std::string_view key = key_in_map(place, graph, implied);
  const bool has_no_graph_within = all_of(nodes, [](const Element* element) {
    return !element->as<Node>() || !element->as<Node>()->is_graph_object();
  });
  const bool is_implied = has_no_graph_within && (graph.id ? implied.id && count > 0 : count == 1);
  const Place inner = place_in_map(place, key);
  return is_implied ? all_nodes(inner, key) : sink(key, compact_node(inner, graph, implied));
}

// Steps 12.8.9.5 to 12.8.9.8. Absent where the item goes under @none.
OptionalText Compactor::map_key_for(const Place& map, const Element& item, Implied& implied) {
  const TermDefinition& term = *map.term;
  const auto* node = item.as<Node>();
  OptionalText key;
  if (term.has_container(Keyword::index) && !term.index) {
    if (item.index && !means_none(*map.context, *item.index)) key = item.index;
    implied.index = static_cast<bool>(key);
  } else if (!node) {
    return {};
  } else if (term.index) {
    try {
      key = index_value_of(map, *node, implied);
    } catch (const TermConflict&) {
      return {};  // make_object() deals with the conflict when it writes the node.
    }
  } else if (term.has_container(Keyword::id)) {
    const bool is_scalar =
        !node->index && as_scalar(place_in_map(map, name_of(Keyword::none)), item);
    if (node->id && !node->has_null_id() && !is_scalar)
      key = key_read_as(map, *node->id, Keyword::id);
    implied.id = static_cast<bool>(key);
  } else {
    if (node->types && !node->types->empty())
      key = key_read_as(map, (*node->types)[0], Keyword::type);
    implied.first_type = static_cast<bool>(key);
  }
  return key;
}

/// Compacts an IRI for use as a key of an id map or a type map. The specification reads such keys
/// outside the term's scoped context, but other processors read them within it. So the result is
/// absent unless both contexts give the same text.
OptionalText Compactor::key_read_as(const Place& map, std::string_view iri, Keyword how) {
  const auto key_in = [&](const Context& context) {
    IriCompactor& iris = iris_for(context);
    return how == Keyword::id ? iris.compact_id(iri) : iris.compact_name(iri);
  };
  const OptionalText key = key_in(*map.context);
  if (!key || means_none(*map.context, *key)) return {};
  return !map.term->scoped || key == key_in(*place_for_scalar(map).context) ? key : OptionalText();
}

// Step 12.8.9.6: the first value that would be written under the index property, if it is a string.
OptionalText Compactor::index_value_of(const Place& map, const Node& node, Implied& implied) {
  const Key& property = map.context->resolve_key(*map.term->index, arena_);
  if (property.meaning != Key::Meaning::property || !node.has_description()) return {};
  const Place read_at{map.context, *map.term->index, property.term};
  const Object object =
      open_object(place_in_map(map, name_of(Keyword::none)), false,
                  node.types ? node.types->span() : std::span<const std::string_view>());
  const OptionalText usual_key = object.iris->compact_name(property.iri.text());
  std::optional<std::string> key;
  size_t number = 0;
  all_properties(node, [&](const Property& candidate) {
    KeyChoice choice{property.iri};
    return candidate.key != property.iri || all_of(candidate.value, [&](const Element* value) {
             const std::string_view own_key =
                 choose_slot(object, choice, value).place.property.text();
             if (own_key != *map.term->index && usual_key != own_key) {
               ++number;
               return true;
             }
             const auto scalar =
                 value->index || property.term->scoped ? std::nullopt : as_scalar(read_at, *value);
             if (scalar && scalar->is_string() && !means_none(*map.context, scalar->text()))
               key = scalar->text();
             return false;
           });
  });
  if (!key) return {};
  implied.property = &property.iri;
  implied.value = number;
  return arena_.copy(*key);
}

}  // namespace rjl::jsonld
