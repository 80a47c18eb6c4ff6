#include "core/rdf/prefixes.h"

#include <set>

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

}  // namespace

std::span<const Prefix> common_prefixes() { return kCommon; }

std::span<const Prefix> other_well_known_prefixes() { return kAlsoWellKnown; }

void PrefixChoice::declare(std::string_view name, std::string_view iri) {
  if (is_well_formed_iri(iri) && utf8::is_valid(iri) && utf8::is_valid(name)) {
    declared_.emplace(std::pair(name, iri), declared_.size());
  }
}

std::vector<Prefix> PrefixChoice::declared() const {
  std::vector<Prefix> prefixes(declared_.size());
  for (const auto& [prefix, order] : declared_) prefixes[order] = {prefix.first, prefix.second};
  return prefixes;
}

std::vector<Prefix> PrefixChoice::choose(const Dataset& dataset, const Test& is_usable) const {
  std::vector<Prefix> offers = declared();
  offers.insert(offers.end(), std::begin(kCommon), std::end(kCommon));
  offers.insert(offers.end(), std::begin(kAlsoWellKnown), std::end(kAlsoWellKnown));

  std::vector<Prefix> chosen;
  std::set<std::string_view> names;
  std::set<std::string_view> namespaces;
  for (const Prefix& offer : offers) {
    // The default namespace applies only in some places, so the same IRI may have a prefix as well.
    const bool is_default = offer.name.empty();
    if (names.contains(offer.name) || (!is_default && namespaces.contains(offer.iri))) continue;
    if (!dataset.has_iri_starting_with(offer.iri) || !is_usable(offer)) continue;
    names.insert(offer.name);
    if (!is_default) namespaces.insert(offer.iri);
    chosen.push_back(offer);
  }
  std::ranges::sort(chosen, {}, &Prefix::name);
  return chosen;
}

}  // namespace rjl::rdf
