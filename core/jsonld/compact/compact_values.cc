// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, for one element
#include "core/base/error.h"
#include "core/jsonld/compact/compactor.h"
#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {

using json::Value;

Value Compactor::compact_element(const Place& place, const Element& element,
                                 const Implied& implied) {
  if (!element.index || implied.index) {  // Step 7
    if (const std::optional<Value> scalar = as_scalar(place, element)) return *scalar;
  }
  if (const auto* literal = element.as<Literal>()) return compact_literal(place, *literal, implied);
  ensure_stack_room(element.position);
  if (const auto* node = element.as<Node>()) return compact_node(place, *node, implied);
  return element.as<List>() ? compact_list(place, *element.as<List>(), implied) : Value::null();
}

/// Like array_of(). An item of a lazy array is gone after its visit, so its contexts can go too.
template <class Convert>
Value Compactor::array_of_compacted(const Elements& items, Convert convert) {
  const Value array = array_of(items, arena_, convert);
  if (!array.is_lazy()) return array;
  return Value::lazy(make_series<Value>(arena_, [this, array](auto visit) {
    const auto visit_and_release = [&, count = kept_.size()](const Value& item) {
      const bool goes_on = visit(item);
      release_contexts_after(count);
      return goes_on;
    };
    return array.all_items(Series<Value>::Visitor(visit_and_release, visit.chunks()));
  }));
}

// Step 3
Value Compactor::compact_items(const Place& place, const Elements& items) {
  return array_of_compacted(
      items, [this, place](const Element& item) { return compact_element(place, item, {}); });
}

// https://www.w3.org/TR/json-ld11-api/#value-compaction
std::optional<Value> Compactor::as_scalar(const Place& place, const Element& element) {
  if (const auto* literal = element.as<Literal>()) {
    const Place inner = place_for_scalar(place);
    if (inner.term->type && provenance_ == Provenance::statements &&
        options_.use_native_types.value_or(true)) {
      const std::optional<Literal> native = as_typed_native(*literal, arena_);
      if (native && reads_as(*native, inner)) {
        if (!shapes_ || !shapes_->quoted_numbers.contains(*inner.term->iri)) return native->value;
        return Value::string(lexical_form_of(*literal, arena_));
      }
    }
    return reads_as(*literal, inner) ? std::optional(literal->value) : std::nullopt;
  }
  const auto* node = element.as<Node>();
  if (!node || !node->id || node->has_content() || node->has_null_id()) return std::nullopt;
  const Place inner = place_for_scalar(place);
  const Keyword reference = ScalarMeaning(*inner.context, *inner.term, true).reference;
  if (reference == Keyword::absent) return std::nullopt;
  IriCompactor& iris = iris_for(*inner.context);
  const OptionalText text =
      reference == Keyword::id ? iris.compact_id(*node->id) : iris.compact_name(*node->id);
  return text ? std::optional(Value::string(*text)) : std::nullopt;
}

/// Whether a reader would get this literal back from its bare value, written at `place`.
bool Compactor::reads_as(const Literal& literal, const Place& place) const {
  if (literal.is_json() || place.term->type_keyword == Keyword::none) return false;
  const ScalarMeaning meaning(*place.context, *place.term, literal.value.is_string());
  if (meaning.type == rdf::kXsdString && provenance_ == Provenance::statements &&
      is_plain_string(literal))
    return true;
  const bool has_same_language =
      meaning.language == literal.language ||
      (provenance_ == Provenance::document && meaning.language && literal.language &&
       equal_ignoring_case(*meaning.language, *literal.language));
  return meaning.reference == Keyword::absent && meaning.type == literal.type &&
         has_same_language && meaning.direction == literal.direction;
}

Value Compactor::compact_literal(const Place& place, const Literal& literal,
                                 const Implied& implied) {
  const std::string_view type = *literal.type;
  near_misses_.position = literal.position;
  return make_object(place, true, {&type, literal.type ? size_t{1} : 0},
                     [&](const Object& object, json::ObjectBuilder& result) {
                       const auto set = [&](Keyword keyword, std::string_view text) {
                         result.set(alias(object, keyword).text, Value::string(text));
                       };
                       result.reserve(2);
                       result.set(alias(object, Keyword::value).text, literal.value);
                       if (literal.type) set(Keyword::type, object.type_names[0]);
                       if (literal.language) set(Keyword::language, *literal.language);
                       if (literal.direction != Direction::none)
                         set(Keyword::direction, name_of(literal.direction));
                       if (literal.index && !implied.index) set(Keyword::index, *literal.index);
                       return result.build();
                     });
}

// Step 12.8.7.2
Value Compactor::compact_list(const Place& place, const List& list, const Implied& implied) {
  const Object object = open_object(place, false, {});
  json::ObjectBuilder result(arena_, 1);
  result.set(alias(object, Keyword::list).text, compact_list_items(object.place, list.items));
  if (list.index && !implied.index)
    result.set(alias(object, Keyword::index).text, Value::string(*list.index));
  return result.build();
}

// Step 8
Value Compactor::compact_list_items(const Place& place, const Elements& items) {
  ensure_stack_room();
  return array_of_compacted(items, [this, place](const Element& item) {
    const auto* list = item.as<List>();
    const bool is_array = list && !list->index && place.term->has_container(Keyword::list);
    return is_array ? compact_list_items(place, list->items) : compact_element(place, item, {});
  });
}

// Steps 9 to 12
Value Compactor::compact_node(const Place& place, const Node& node, const Implied& implied) {
  const auto types = node.types ? node.types->span().subspan(implied.first_type)
                                : std::span<const std::string_view>();
  near_misses_.position = node.types_position;
  const bool is_only_id = node.id && !node.has_content() && !node.index;
  return make_object(place, false, types, [&](const Object& object, json::ObjectBuilder& result) {
    // A local context would be a second key, so the object would not be a bare node reference.
    const bool keeps_scope = is_only_id && object.outer && !object.local_context;
    return fill_node(keeps_scope ? open_object(place, true, {}) : object, node, place, implied,
                     result);
  });
}

Value Compactor::fill_node(const Object& object, Node node, const Place& place,
                           const Implied& implied, json::ObjectBuilder& result) {
  result.reserve(node.properties.size() + (node.types ? 2 : 1));
  if (node.id && !implied.id) {  // Step 12.1
    const OptionalText id = object.iris->compact_id(*node.id);
    if (!id) throw_conflict(*object.iris, *node.id);
    // A reserved word expands to null, which is no valid @id. The word itself reads back the same.
    result.set(alias(object, Keyword::id).text, Value::string(node.has_null_id() ? *node.id : *id));
  }
  if (node.types) {  // Step 12.2
    const Name key = alias(object, Keyword::type);
    const bool as_array = !options_.is_1_0() && !implied.first_type && needs_array(*key.term);
    if (node.types->empty()) result.set(key.text, Value::array());
    for (const std::string_view name : object.type_names)
      result.add(key.text, Value::string(name), as_array);
  }
  if (node.index && !implied.index)
    result.set(alias(object, Keyword::index).text, Value::string(*node.index));
  if (node.more_properties) hold_properties_with_terms(object, node);
  if (implied.property) leave_out_value(node, implied);
  add_properties(object, node, result);
  if (node.included) {
    const Name key = alias(object, Keyword::included);
    add_nodes(object, key, *node.included, needs_array(*key.term), result);
  }
  if (node.graph) {  // Step 12.8.8.4 lets a property's graph of one node do without an array.
    const bool is_value = node.is_graph_object() && !place.property.text().empty() &&
                          !place.term->has_container(Keyword::list);
    add_nodes(object, alias(object, Keyword::graph), *node.graph,
              !is_value || needs_array(*place.term), result);
  }
  return node.more_properties ? with_more_properties(object, *node.more_properties, result.build())
                              : result.build();
}

void Compactor::add_nodes(const Object& object, const Name& key, const Elements& nodes,
                          bool as_array, json::ObjectBuilder& result) {
  const Value items = compact_items({object.place.context}, nodes);
  if (as_array || count_up_to(2, nodes) != 1) return result.set(key.text, items);
  if (!items.is_lazy()) return result.set(key.text, items.items()[0]);
  result.set_lazy(
      key.text, make_series<Value>(arena_, [items](auto visit) { return items.all_items(visit); }));
}

}  // namespace rjl::jsonld
