#include "core/jsonld/compact/prefix_context.h"

#include "core/json/object_builder.h"
#include "core/jsonld/model/keyword.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {

std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::Dataset& dataset) {
  return choice.choose(dataset, [&](const rdf::Prefix& prefix) {
    const std::string_view name = prefix.name;
    const bool is_a_scheme_in_use = dataset.has_iri_starting_with(concat(name, ":"));
    return name != "_" && !name.starts_with('@') && !contains(name, ':') && !contains(name, '/') &&
           !is_a_scheme_in_use;
  });
}

json::Value context_declaring(const std::vector<rdf::Prefix>& prefixes, bool is_1_0, Arena& arena) {
  using json::Value;
  const auto needs_flag = [&](const rdf::Prefix& prefix) {
    return !is_1_0 && !prefix.name.empty() && !rdf::ends_with_gen_delim(prefix.iri);
  };
  json::ObjectBuilder context(arena);
  if (std::ranges::any_of(prefixes, needs_flag))
    context.set(name_of(Keyword::version), Value::number("1.1"));
  for (const rdf::Prefix& prefix : prefixes) {
    const std::string_view key =
        prefix.name.empty() ? name_of(Keyword::vocab) : arena.copy(prefix.name);
    const Value iri = Value::string(arena.copy(prefix.iri));
    if (needs_flag(prefix)) {
      json::ObjectBuilder& definition = context.nested(key);
      definition.set(name_of(Keyword::id), iri);
      definition.set(name_of(Keyword::prefix), Value::boolean(true));
    } else {
      context.set(key, iri);
    }
  }
  return context.build();
}

}  // namespace rjl::jsonld
