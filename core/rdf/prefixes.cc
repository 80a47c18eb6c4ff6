#include "core/rdf/prefixes.h"

#include "core/base/error.h"
#include "core/base/utf8.h"
#include "core/rdf/iri.h"

namespace rjl::rdf {
namespace {

constexpr Prefix kCommon[] = {
    {"bibo", "http://purl.org/ontology/bibo/"},
    {"cc", "http://creativecommons.org/ns#"},
    {"dc", "http://purl.org/dc/elements/1.1/"},
    {"dcmit", "http://purl.org/dc/dcmitype/"},
    {"dct", "http://purl.org/dc/terms/"},
    {"foaf", "http://xmlns.com/foaf/0.1/"},
    {"geo", "http://www.w3.org/2003/01/geo/wgs84_pos#"},
    {"gr", "http://purl.org/goodrelations/v1#"},
    {"org", "http://www.w3.org/ns/org#"},
    {"owl", "http://www.w3.org/2002/07/owl#"},
    {"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
    {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
    {"schema", "http://schema.org/"},
    {"sioc", "http://rdfs.org/sioc/ns#"},
    {"skos", "http://www.w3.org/2004/02/skos/core#"},
    {"time", "http://www.w3.org/2006/time#"},
    {"vann", "http://purl.org/vocab/vann/"},
    {"vcard", "http://www.w3.org/2006/vcard/ns#"},
    {"void", "http://rdfs.org/ns/void#"},
    {"vs", "http://www.w3.org/2003/06/sw-vocab-status/ns#"},
    {"xsd", "http://www.w3.org/2001/XMLSchema#"},
};

/// For writing only. Readers assume no more than kCommon, since each addition would change what
/// `x:y` means in existing aREF files.
constexpr Prefix kAlsoWellKnown[] = {
    {"adms", "http://www.w3.org/ns/adms#"},
    {"as", "https://www.w3.org/ns/activitystreams#"},
    {"cred", "https://www.w3.org/2018/credentials#"},
    {"crm", "http://www.cidoc-crm.org/cidoc-crm/"},
    {"csvw", "http://www.w3.org/ns/csvw#"},
    {"dbo", "http://dbpedia.org/ontology/"},
    {"dbr", "http://dbpedia.org/resource/"},
    {"dcat", "http://www.w3.org/ns/dcat#"},
    {"doap", "http://usefulinc.com/ns/doap#"},
    {"earl", "http://www.w3.org/ns/earl#"},
    {"hydra", "http://www.w3.org/ns/hydra/core#"},
    {"ldp", "http://www.w3.org/ns/ldp#"},
    {"oa", "http://www.w3.org/ns/oa#"},
    {"odrl", "http://www.w3.org/ns/odrl/2/"},
    {"prov", "http://www.w3.org/ns/prov#"},
    {"qb", "http://purl.org/linked-data/cube#"},
    {"schema", "https://schema.org/"},
    {"sdo", "https://schema.org/"},
    {"sec", "https://w3id.org/security#"},
    {"sh", "http://www.w3.org/ns/shacl#"},
    {"skosxl", "http://www.w3.org/2008/05/skos-xl#"},
    {"sosa", "http://www.w3.org/ns/sosa/"},
    {"wd", "http://www.wikidata.org/entity/"},
    {"wdt", "http://www.wikidata.org/prop/direct/"},
};

bool is_writable_iri(std::string_view iri) {
  return is_well_formed_iri(iri) && utf8::is_valid(iri);
}

/// Any character beyond ASCII counts. Each writer skips the names that its syntax forbids.
bool may_be_letter(char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; }

bool is_portable_prefix(std::string_view name) {
  const auto is_inner = [](char c) {
    return may_be_letter(c) || is_digit(c) || contains("-_.", c);
  };
  return name.empty() || (may_be_letter(name[0]) && std::ranges::all_of(name, is_inner) &&
                          !name.ends_with('.') && utf8::is_valid(name));
}

std::vector<Prefix> prefixes_given_in(const Options& options) {
  std::vector<Prefix> prefixes;
  for (const std::string_view word : split(options.prefixes, ' ')) {
    if (word.empty()) continue;
    const Prefix prefix{before(word, '='), after(word, '=')};
    const auto refuse = [word](std::string_view reason) {
      throw Error(ErrorCode::invalid_option,
                  concat(option_hint("prefix"), " cannot be ", quote(word), ": ", reason));
    };
    if (!contains(word, '=') || !is_writable_iri(prefix.iri))
      refuse("give a name, an equals sign and an absolute IRI");
    if (!is_portable_prefix(prefix.name))
      refuse("a name starts with a letter, and goes on with letters, digits, - and _");
    if (is_read_as_boolean(prefix.name)) refuse("some readers take that name for a boolean");
    prefixes.push_back(prefix);
  }
  return prefixes;
}

}  // namespace

std::span<const Prefix> common_prefixes() { return kCommon; }

std::span<const Prefix> other_well_known_prefixes() { return kAlsoWellKnown; }

bool is_read_as_boolean(std::string_view prefix) {
  const auto starts_with_word = [prefix](std::string_view word) {
    return prefix == word || (prefix.starts_with(word) && !may_be_letter(prefix[word.size()]));
  };
  return starts_with_word("true") || starts_with_word("false");
}

std::string prefix_for(std::string_view name_space) {
  constexpr size_t kLongest = 12;
  const IriParts parts = split_iri(name_space);
  std::vector<std::string_view> words = split(*parts.authority, '.');
  std::ranges::reverse(words);
  for (const std::string_view segment : split(parts.path, '/'))
    words.push_back(before(segment, '.'));
  const auto word = std::find_if(words.rbegin(), words.rend(), [](std::string_view text) {
    return text.size() > 2 && text.size() <= kLongest && is_letter(text[0]) &&
           !contains(" www def rdf terms core ", concat(" ", lower_case(text), " "));
  });
  std::string name = word == words.rend() ? "" : lower_case(*word);
  std::erase_if(name, [](char c) { return !is_alphanumeric(c); });
  return name.empty() || is_read_as_boolean(name) ? "ns" : name;
}

void check_iri_options(const Options& options) {
  prefixes_given_in(options);
  output_base_of(options);
}

std::string_view output_base_of(const Options& options) {
  if (options.output_base.empty() || is_writable_iri(options.output_base))
    return before(options.output_base, '#');
  throw Error(ErrorCode::invalid_option,
              concat(option_hint("outputBase"), " takes an absolute IRI, not ",
                     quote(options.output_base)));
}

PrefixChoice::PrefixChoice(const Options& options) {
  // Of two with the same name or namespace, the later wins, as with other options.
  const std::vector<Prefix> given = prefixes_given_in(options);
  for (auto prefix = given.rbegin(); prefix != given.rend(); ++prefix) {
    if (!given_names_.emplace(prefix->name).second) continue;
    given_namespaces_.emplace(prefix->iri);
    declared_.emplace(std::pair(prefix->name, prefix->iri), declared_.size());
  }
}

void PrefixChoice::declare(std::string_view name, std::string_view iri) {
  if (is_writable_iri(iri) && utf8::is_valid(name) && !is_read_as_boolean(name) &&
      !is_given(name) && !given_namespaces_.contains(iri))
    declared_.emplace(std::pair(name, iri), declared_.size());
}

bool PrefixChoice::declare_within_limit(std::string_view name, std::string_view iri) {
  constexpr size_t kMostDeclared = 4096;
  const size_t count = declared_.size();
  if (count < kMostDeclared) declare(name, iri);
  return declared_.size() > count;
}

std::vector<Prefix> PrefixChoice::declared() const {
  std::vector<Prefix> prefixes(declared_.size());
  for (const auto& [prefix, order] : declared_) prefixes[order] = {prefix.first, prefix.second};
  return prefixes;
}

std::vector<Prefix> PrefixChoice::choose(const Dataset& dataset, const Test& is_usable) const {
  return choose([&](const Prefix& offer) {
    return dataset.has_iri_starting_with(offer.iri) && is_usable(offer);
  });
}

std::vector<Prefix> PrefixChoice::choose(const Test& is_usable) const {
  std::vector<Prefix> offers = declared();
  for (const std::span<const Prefix> known : {common_prefixes(), other_well_known_prefixes()}) {
    std::ranges::copy_if(known, std::back_inserter(offers),
                         [this](const Prefix& prefix) { return !is_given(prefix.name); });
  }

  std::vector<Prefix> chosen;
  std::set<std::string_view> names;
  std::set<std::string_view> namespaces;
  for (const Prefix& offer : offers) {
    // The default namespace applies only in some places, so the same IRI may have a prefix as well.
    const bool is_default = offer.name.empty();
    if (names.contains(offer.name) || (!is_default && namespaces.contains(offer.iri))) continue;
    if (!is_usable(offer)) continue;
    names.insert(offer.name);
    if (!is_default) namespaces.insert(offer.iri);
    chosen.push_back(offer);
  }
  std::ranges::sort(chosen, {}, &Prefix::name);
  return chosen;
}

}  // namespace rjl::rdf
