#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

void hold_property(Node& node, const HashedText& iri, Arena& arena) {
  const Series<Property>& all = *node.more_properties;
  if (all.all_of([&](const Property& property) { return property.key != iri; })) return;
  node.properties.add(arena, iri,
                      single(*make_waiting(arena,
                                           [&all, iri](ElementVisitor visit) {
                                             return all.all_of([&](const Property& property) {
                                               return property.key != iri ||
                                                      all_of(property.value, visit);
                                             });
                                           }),
                             arena));
  node.more_properties = &make_series<Property>(arena, [&all, iri](auto visit) {
    return all.all_of(
        [&](const Property& property) { return property.key == iri || visit(property); });
  });
}

Elements without_element(const Elements& elements, size_t number, Arena& arena) {
  const auto all_others = [elements, number](ElementVisitor visit) {
    size_t next = 0;
    return all_of(elements, [&](Element* element) { return next++ == number || visit(element); });
  };
  if (!is_held(elements)) return single(*make_waiting(arena, all_others), arena);
  Elements others;
  all_others([&](Element* element) { return others.push_back(arena, element) != nullptr; });
  return others;
}

}  // namespace rjl::jsonld
