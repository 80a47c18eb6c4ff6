#pragma once

#include <array>

#include "common/raptor_handles.h"
#include "core/base/hash.h"

namespace rjl::parser {

/// Keeps the Raptor terms of IRIs that recur. Raptor holds every live IRI in a tree, which it walks
/// three times for a new one, so the IRIs that come only once or twice are let go soon: the tree
/// stays small, and its walks predictable.
class UriTermCache {
 public:
  explicit UriTermCache(raptor_world* world) : world_(world) {}

  /// Valid until the cache is next used.
  raptor_term* term_for(std::string_view iri) {
    const HashedText key = iri;
    auto& [first, second] = recurring_[key.hash() % recurring_.size()];
    if (first.holds(key)) return first.term.get();
    if (second.holds(key)) return second.term.get();
    return term_for_rare(key);
  }

 private:
  struct Slot {
    HashedText iri;
    TermHandle term;

    bool holds(const HashedText& key) const { return iri == key && term; }
  };
  struct Sightings {
    uint32_t hash;
    uint32_t count;
  };

  raptor_term* term_for_rare(const HashedText& key);

  raptor_world* world_;
  std::array<std::array<Slot, 2>, 512> recurring_;
  std::array<Sightings, 1024> sightings_{};
  /// A node is often described just after it is mentioned.
  std::array<Slot, 4> latest_;
  size_t next_latest_ = 0;
};

/// Makes terms for literals, in the memory of the last one if the handler has not kept that.
class LiteralTerms {
 public:
  explicit LiteralTerms(raptor_world* world) : world_(world) {}

  /// Valid until the next call. `datatype` may be null.
  raptor_term* term_for(std::string_view text, raptor_uri* datatype, std::string_view language);

 private:
  struct Spare {
    TermHandle term;
    size_t capacity = 0;
    size_t language_size = 0;
  };

  raptor_world* world_;
  /// Without a language, and with one.
  std::array<Spare, 2> spares_;
};

}  // namespace rjl::parser
