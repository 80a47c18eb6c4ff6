#pragma once

#include <algorithm>
#include <vector>

#include "core/rdf/prefixes.h"

namespace rjl::rdf {

/// Finds the prefixes whose namespace an IRI starts with, without trying each.
class NamespaceIndex {
 public:
  explicit NamespaceIndex(const std::vector<Prefix>& prefixes) {
    for (const Prefix& prefix : prefixes) entries_.push_back({prefix, kNone});
    std::ranges::stable_sort(entries_, {}, [](const Entry& entry) { return entry.prefix.iri; });
    for (int i = 0; i < std::ssize(entries_); ++i) {
      entries_[i].shorter = enclosing(entries_[i].prefix.iri, i - 1);
    }
  }

  /// Calls `visit(prefix)` for each match, starting with the longest namespace.
  template <class Visit>
  void for_each_match(std::string_view iri, Visit visit) const {
    const auto beyond =
        std::ranges::partition_point(entries_, [&](const Entry& e) { return e.prefix.iri <= iri; });
    for (int at = enclosing(iri, static_cast<int>(beyond - entries_.begin()) - 1); at != kNone;
         at = entries_[at].shorter) {
      visit(entries_[at].prefix);
    }
  }

 private:
  static constexpr int kNone = -1;

  struct Entry {
    Prefix prefix;
    /// The index of the nearest earlier entry whose namespace this one starts with, or kNone.
    int shorter;
  };

  int enclosing(std::string_view iri, int at) const {
    while (at != kNone && !iri.starts_with(entries_[at].prefix.iri)) at = entries_[at].shorter;
    return at;
  }

  std::vector<Entry> entries_;
};

}  // namespace rjl::rdf
