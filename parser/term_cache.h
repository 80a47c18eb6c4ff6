#pragma once

#include <array>
#include <utility>

#include "common/raptor_handles.h"
#include "core/base/hash.h"

namespace rjl::parser {

/// Keeps the Raptor terms of recent IRIs, because Raptor looks up every new one in a tree.
template <size_t kSets>
class UriTermCache {
 public:
  /// `iri` must not be empty. The result is valid until the cache is next used.
  raptor_term* term_for(raptor_world* world, std::string_view iri) {
    const HashedText key = iri;
    auto& [newer, older] = sets_[key.hash() % kSets];
    if (newer.iri == key) return newer.term.get();
    if (older.iri == key) return older.term.get();
    TermHandle term(
        required(raptor_new_term_from_counted_uri_string(world, bytes_of(iri), iri.size())));
    const HashedText kept = text_of(term->value.uri);
    older = std::exchange(newer, {kept, std::move(term)});
    return newer.term.get();
  }

 private:
  struct Slot {
    HashedText iri;
    TermHandle term;
  };

  std::array<std::array<Slot, 2>, kSets> sets_;
};

}  // namespace rjl::parser
