#pragma once

#include <array>

#include "common/raptor_handles.h"
#include "core/base/hash.h"

namespace rjl::parser {

/// Keeps the Raptor terms of recent IRIs, because Raptor looks up every new one in a tree. It is
/// small on purpose: each IRI that it keeps makes that tree deeper.
template <size_t kSets>
class UriTermCache {
 public:
  /// Valid until the cache is next used.
  raptor_term* term_for(raptor_world* world, std::string_view iri) {
    const HashedText key = iri;
    auto& [recent, older] = sets_[key.hash() % kSets];
    if (recent.term && recent.iri == key) return recent.term.get();
    std::swap(recent, older);
    if (!recent.term || recent.iri != key) {
      recent.term.reset(
          required(raptor_new_term_from_counted_uri_string(world, bytes_of(iri), iri.size())));
      recent.iri = text_of(recent.term->value.uri);
    }
    return recent.term.get();
  }

 private:
  struct Slot {
    HashedText iri;
    TermHandle term;
  };

  std::array<std::array<Slot, 2>, kSets> sets_;
};

}  // namespace rjl::parser
