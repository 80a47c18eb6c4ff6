#include "core/formats/aref/prefix_naming.h"

#include <map>

#include "core/formats/aref/grammar.h"
#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::aref {
namespace {

/// The nearest prefix that aREF allows: `Big-One` becomes `bigone`, and the empty name becomes
/// `ns`.
std::string spellable(std::string_view name) {
  std::string prefix = lower_case(name);
  std::erase_if(prefix, [](char c) { return !is_alphanumeric(c); });
  return is_prefix(prefix) ? prefix : concat(kInventedStem, prefix);
}

/// Invents a prefix for a namespace: the last word of its path that is not a version or a filler,
/// or else a word of its host name.
std::string name_for(std::string_view name_space) {
  constexpr size_t kLongest = 12;
  const rdf::IriParts parts = rdf::split_iri(name_space);
  std::vector<std::string_view> words = split(*parts.authority, '.');
  std::ranges::reverse(words);
  for (const std::string_view segment : split(parts.path, '/'))
    words.push_back(before(segment, '.'));
  const auto word = std::find_if(words.rbegin(), words.rend(), [](std::string_view text) {
    return text.size() > 2 && text.size() <= kLongest && is_letter(text[0]) &&
           !contains(" www def rdf terms core ", concat(" ", lower_case(text), " "));
  });
  return spellable(word == words.rend() ? "" : *word);
}

/// The namespaces in which a name would shorten many predicates and types.
std::vector<std::string_view> busy_namespaces(const rdf::Dataset& dataset) {
  constexpr size_t kFewestUses = 8;
  const rdf::ResourceId type = dataset.find_iri(rdf::kType);
  std::vector<uint32_t> uses(dataset.iri_count());
  for (const rdf::Description& description : dataset.descriptions()) {
    for (const rdf::Statement& statement : description.statements) {
      const rdf::ResourceId name =
          statement.predicate == type ? statement.object.resource() : statement.predicate;
      if (name < uses.size()) ++uses[name];
    }
  }
  std::map<std::string_view, size_t> uses_by_namespace;
  for (rdf::ResourceId id = 0; id < uses.size(); ++id) {
    const std::string_view iri = dataset.name_of(id).text();
    const size_t cut = uses[id] > 0 ? iri.find_last_of("/#") + 1 : 0;
    if (cut > 0 && is_iri_like(iri) && is_local_name(iri.substr(cut)))
      uses_by_namespace[iri.substr(0, cut)] += uses[id];
  }
  std::vector<std::string_view> busy;
  for (const auto& [name_space, count] : uses_by_namespace) {
    if (count >= kFewestUses && rdf::is_well_formed_iri(name_space)) busy.push_back(name_space);
  }
  return busy;
}

}  // namespace

std::vector<rdf::Prefix> choose_prefixes(const rdf::Dataset& dataset,
                                         const rdf::PrefixChoice& choice,
                                         std::set<std::string_view>& names, Arena& arena) {
  std::vector<rdf::Prefix> offers =
      choice.choose(dataset, [](const rdf::Prefix& prefix) { return is_iri_like(prefix.iri); });
  std::stable_partition(offers.begin(), offers.end(),
                        [](const rdf::Prefix& prefix) { return is_prefix(prefix.name); });
  std::vector<rdf::Prefix> chosen;
  std::set<std::string_view> namespaces;
  for (const rdf::Prefix& offer : offers) {
    const std::string_view name = arena.copy(spellable(offer.name));
    if (namespaces.insert(offer.iri).second && names.insert(name).second)
      chosen.push_back({name, offer.iri});
  }
  for (const rdf::Prefix& prefix : rdf::common_prefixes()) names.insert(prefix.name);
  std::map<std::string, size_t> homonyms;
  for (const std::string_view name_space : busy_namespaces(dataset)) {
    if (namespaces.contains(name_space)) continue;
    const std::string stem = name_for(name_space);
    std::string name = stem;
    while (names.contains(name)) name = stem + std::to_string(++homonyms[stem] + 1);
    chosen.push_back({*names.insert(arena.copy(name)).first, name_space});
  }
  return chosen;
}

}  // namespace rjl::aref
