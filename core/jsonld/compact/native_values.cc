#include "core/jsonld/compact/native_values.h"

#include "core/json/number.h"
#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {

std::optional<Literal> as_typed_native(const Literal& literal, Arena& arena) {
  Literal native = literal;
  if (literal.value.is_string()) {
    const auto number = literal.type
                            ? number_for_typed_term(literal.value.text(), *literal.type, arena)
                            : std::nullopt;
    if (!number) return std::nullopt;
    native.value = *number;
  } else if (literal.type) {
    return std::nullopt;
  } else if (literal.value.is_boolean()) {
    native.type = rdf::kXsdBoolean;
  } else {
    native.type = json::is_plain_integer(literal.value.text()) ? rdf::kXsdInteger : rdf::kXsdDouble;
  }
  return native;
}

const Element* with_datatypes(const Element& element, Arena& arena) {
  const auto typed = [&arena](const Element& value) -> Element* {
    const auto* literal = value.as<Literal>();
    if (!literal || literal->type || literal->value.is_string()) return nullptr;
    return &arena.make<Literal>(*as_typed_native(*literal, arena));
  };
  const auto* list = element.as<List>();
  if (!list) return typed(element);
  if (count_up_to(1, list->items) == 0) return nullptr;
  auto& copy = arena.make<List>();
  copy.items.append(arena, list->items.span());
  change_each(copy.items, 0, arena, [typed](Element* item) {
    Element* const changed = typed(*item);
    return changed ? changed : item;
  });
  return &copy;
}

const Element* with_string_type(const Element& element, Arena& arena) {
  const auto is_string = [](const Element* value) {
    return value->as<Literal>() && is_plain_string(*value->as<Literal>());
  };
  const auto* list = element.as<List>();
  if (!(list ? all_of(list->items, is_string) : is_string(&element))) return nullptr;
  auto& typed = arena.make<Literal>(json::Value::string({}));
  typed.type = rdf::kXsdString;
  if (list) return &arena.make<List>(single(typed, arena));
  return &typed;
}

}  // namespace rjl::jsonld
