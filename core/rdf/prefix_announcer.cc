#include "core/rdf/prefix_announcer.h"

#include "core/rdf/iri.h"

namespace rjl::rdf {
namespace {

/// The number is capped so that memory does not grow with the input.
constexpr size_t kMostPrefixes = 1000;

std::string_view up_to_last_word(std::string_view iri) {
  size_t size = iri.size();
  while (size > 0 && iri[size - 1] != '/' && iri[size - 1] != '#') --size;
  return size > 0 ? iri.substr(0, size) : before(iri, ':');
}

}  // namespace

void PrefixAnnouncer::add(const Quad& quad) {
  for (const Term* term : {&quad.subject, &quad.predicate, &quad.object, quad.graph}) {
    if (term && term->is_iri()) note_use(term->text);
  }
  if (!quad.object.datatype.empty()) note_use(quad.object.datatype);
  next().add(quad);
}

void PrefixAnnouncer::declare_prefix(std::string_view name, std::string_view iri) {
  if (names_.size() >= kMostPrefixes || names_.contains(name) || !is_well_formed_iri(iri) ||
      is_read_as_boolean(name))
    return;
  names_.insert(arena_.copy(name));
  namespaces_.insert(arena_.copy(iri));
  next().declare_prefix(name, iri);
}

void PrefixAnnouncer::offer_prefix(std::string_view name, std::string_view iri) {
  if (offers_.size() >= kMostPrefixes || offered_names_.contains(name) || is_read_as_boolean(name))
    return;
  offers_.push_back({arena_.copy(name), arena_.copy(iri)});
  offered_names_.insert(offers_.back().name);
  settled_.fill({});
}

inline void PrefixAnnouncer::note_use(std::string_view iri) {
  const std::string_view start = up_to_last_word(iri);
  if (start != settled_[hash_text(start) % settled_.size()]) announce_best_for(iri);
}

void PrefixAnnouncer::announce_best_for(std::string_view iri) {
  const std::string_view start = up_to_last_word(iri);
  const Prefix* best = nullptr;
  bool is_settled = true;
  for (const std::span<const Prefix> prefixes :
       {std::span<const Prefix>(offers_), common_prefixes(), other_well_known_prefixes()}) {
    for (const Prefix& prefix : prefixes) {
      // The namespace must reach the last / or # of the IRI, or no syntax would use the prefix.
      if (!prefix.iri.starts_with(start) || names_.contains(prefix.name) ||
          namespaces_.contains(prefix.iri))
        continue;
      is_settled &= prefix.iri.size() == start.size();
      if (!iri.starts_with(prefix.iri)) continue;
      const bool is_better = !best || prefix.iri.size() > best->iri.size() ||
                             (prefix.iri == best->iri && best->name.empty());
      if (is_better) best = &prefix;
    }
  }
  if (best) declare_prefix(best->name, best->iri);
  if (is_settled) settled_[hash_text(start) % settled_.size()] = start;
}

}  // namespace rjl::rdf
