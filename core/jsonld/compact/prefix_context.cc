#include "core/jsonld/compact/prefix_context.h"

#include "core/jsonld/model/keyword.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

bool can_name_prefix(std::string_view name) {
  return name != "_" && !name.starts_with('@') && !contains(name, ':') && !contains(name, '/');
}

}  // namespace

std::vector<rdf::Prefix> usable_declared_prefixes(const rdf::PrefixChoice& choice) {
  std::vector<rdf::Prefix> prefixes = choice.declared();
  // A name that is the scheme of a namespace would change that namespace.
  std::set<std::string_view> taken;
  for (const rdf::Prefix& prefix : prefixes) taken.insert(rdf::scheme_of(prefix.iri));
  std::erase_if(prefixes, [&](const rdf::Prefix& prefix) {
    return !can_name_prefix(prefix.name) || !taken.insert(prefix.name).second;
  });
  return prefixes;
}

std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::Dataset& dataset, std::string_view base,
                                         Arena& arena) {
  const auto is_usable = [&](std::string_view name) {
    return can_name_prefix(name) && !dataset.has_iri_starting_with(concat(name, ":"));
  };
  std::vector<rdf::Prefix> prefixes =
      choice.choose(dataset, [&](const rdf::Prefix& prefix) { return is_usable(prefix.name); });
  if (prefixes.empty() || !prefixes[0].name.empty()) return prefixes;
  const std::string_view vocabulary = prefixes[0].iri;
  if (std::ranges::count(prefixes, vocabulary, &rdf::Prefix::iri) > 1 ||
      (!base.empty() && vocabulary.starts_with(base)))
    return prefixes;
  const auto place_of = [&](std::string_view name) {
    return std::ranges::lower_bound(prefixes, name, {}, &rdf::Prefix::name);
  };
  // The prefix is a term, so it would hide a property or a class of the same name.
  const auto is_free = [&](std::string_view name) {
    return is_usable(name) && !choice.is_given(name) &&
           (place_of(name) == prefixes.end() || place_of(name)->name != name) &&
           dataset.find_iri(concat(vocabulary, name)) == rdf::kNoResource;
  };
  const std::string stem = rdf::prefix_for(vocabulary);
  std::string name = stem;
  for (size_t number = 2; !is_free(name); ++number) name = stem + std::to_string(number);
  prefixes.insert(place_of(name), {arena.copy(name), vocabulary});
  return prefixes;
}

void declare_prefixes(const std::vector<rdf::Prefix>& prefixes, const Options& options,
                      json::ObjectBuilder& context, Arena& arena) {
  using json::Value;
  const auto needs_flag = [&](const rdf::Prefix& prefix) {
    return !options.is_1_0() && !prefix.name.empty() && !rdf::ends_with_gen_delim(prefix.iri);
  };
  if (std::ranges::any_of(prefixes, needs_flag))
    context.set(name_of(Keyword::version), Value::number("1.1"));
  if (const std::string_view base = rdf::output_base_of(options); !base.empty())
    context.set(name_of(Keyword::base), Value::string(arena.copy(base)));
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
}

}  // namespace rjl::jsonld
