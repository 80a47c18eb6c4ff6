#include "core/jsonld/context/scoping.h"

namespace rjl::jsonld {

const Context& Scoping::for_keys(const Context& for_types, std::span<TypeName> types) const {
  std::ranges::sort(types, {}, [](const TypeName& type) { return std::pair(type.key, type.name); });
  const Context* context = &for_types;
  for (const TypeName& type : types) {
    if (const LocalContext scoped = for_types.definition_of(type.name).scoped)
      context = &contexts_.apply(*context, scoped, kTypeScoped, type.position);
  }
  return *context;
}

const Context& Scoping::for_nested_keys(const Context& context, const HashedText& nesting_key,
                                        Position at) const {
  const LocalContext scoped = context.definition_of(nesting_key).scoped;
  return scoped ? contexts_.apply(context, scoped, kPropertyScoped, at) : context;
}

Place Scoping::for_map_entry(Place map, const HashedText& key, Position at) const {
  const KeywordSet containers = map.term->containers;
  const Context* context = map.context;
  if (containers.has_any({Keyword::id, Keyword::type}) && context->previous())
    context = context->previous();
  if (containers.has(Keyword::type)) {
    if (const LocalContext scoped = context->definition_of(key).scoped)
      context = &contexts_.apply(*context, scoped, kTypeScoped, at);
  }
  map.enter(*context);
  map.is_from_map = true;
  return map;
}

}  // namespace rjl::jsonld
