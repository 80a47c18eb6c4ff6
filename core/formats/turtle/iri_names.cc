#include "core/formats/turtle/iri_names.h"

#include "core/formats/nquads/name_characters.h"
#include "core/rdf/iri.h"
#include "core/rdf/term_serialization.h"

namespace rjl::turtle {
namespace {

/// The grammar allows more, with escapes, but older readers do not, and a whole IRI reads better.
bool is_plain_local_name(std::string_view text) {
  return rdf::name_length(text, rdf::is_name_start) == text.size();
}

/// A declared default prefix is not replaced by a well-known name for its namespace.
std::vector<rdf::Prefix> usable_prefixes(const rdf::Dataset& dataset,
                                         const rdf::PrefixChoice& choice) {
  const std::vector<rdf::Prefix> declared = choice.declared();
  const auto unnamed = std::ranges::find(declared, "", &rdf::Prefix::name);
  return choice.choose(dataset, [&](const rdf::Prefix& offer) {
    if (rdf::name_length(offer.name, rdf::is_name_letter) != offer.name.size()) return false;
    return unnamed == declared.end() || offer.iri != unnamed->iri ||
           std::ranges::any_of(declared, [&](const rdf::Prefix& prefix) {
             return prefix.name == offer.name && prefix.iri == offer.iri;
           });
  });
}

/// Readers disagree on references to a base without an authority or a path, such as a URN.
std::string site_of(const Base& base) {
  const rdf::IriParts parts = rdf::split_iri(base.iri);
  if (!base.shortens_iris || !parts.authority || parts.path.empty()) return {};
  return concat(*parts.scheme, "://", *parts.authority, "/");
}

}  // namespace

IriNames::IriNames(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, const Base& base)
    : dataset_(dataset),
      base_(base),
      site_(site_of(base)),
      prefixes_(usable_prefixes(dataset, choice)),
      is_used_(prefixes_.size()),
      namespaces_(prefixes_),
      prefix_of_(dataset.iri_count(), kUnknown) {}

void IriNames::choose_prefix(rdf::ResourceId iri) {
  const std::string_view text = dataset_.name_of(iri).text();
  uint32_t& chosen = prefix_of_[iri] = kNoPrefix;
  namespaces_.for_each_match(text, [&](const rdf::Prefix& prefix) {
    if (chosen != kNoPrefix || !is_plain_local_name(text.substr(prefix.iri.size()))) return;
    chosen = std::ranges::lower_bound(prefixes_, prefix.name, {}, &rdf::Prefix::name) -
             prefixes_.begin();
    is_used_[chosen] = true;
  });
}

bool IriNames::write_directives(Output& output) const {
  if (base_.is_declared) output.write("@base <", base_.iri, "> .\n");
  for (size_t index = 0; index < prefixes_.size(); ++index) {
    if (!is_used_[index]) continue;
    output.write("@prefix ", prefixes_[index].name, ": ");
    // Relative IRIs without a base are for a document that can be moved, namespaces and all.
    if (base_.is_declared) {
      rdf::write_iri(output, prefixes_[index].iri);
    } else {
      write_bracketed(output, prefixes_[index].iri);
    }
    output.write(" .\n");
  }
  return base_.is_declared || std::ranges::find(is_used_, true) != is_used_.end();
}

void IriNames::write_bracketed(Output& output, std::string_view iri) const {
  if (site_.empty() || !iri.starts_with(site_)) return rdf::write_iri(output, iri);
  const std::string reference = rdf::relative_iri(iri, base_.iri);
  // Raptor resolves a reference that starts with its query against the folder of the base.
  const bool is_clear = !reference.starts_with("../") && !reference.starts_with('?');
  rdf::write_iri(output, is_clear ? reference : iri);
}

void IriNames::write(Output& output, rdf::ResourceId iri) const {
  const std::string_view text = dataset_.name_of(iri).text();
  if (prefix_of_[iri] == kNoPrefix) return write_bracketed(output, text);
  const rdf::Prefix& prefix = prefixes_[prefix_of_[iri]];
  output.write(prefix.name, ":", text.substr(prefix.iri.size()));
}

size_t IriNames::width_of(rdf::ResourceId iri) const {
  const size_t size = dataset_.name_of(iri).text().size();
  if (prefix_of_[iri] >= kNoPrefix) return size + 2;
  const rdf::Prefix& prefix = prefixes_[prefix_of_[iri]];
  return prefix.name.size() + 1 + size - prefix.iri.size();
}

}  // namespace rjl::turtle
