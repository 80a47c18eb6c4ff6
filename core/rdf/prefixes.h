#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "core/rdf/dataset.h"

namespace rjl::rdf {

struct Prefix {
  /// Empty for the default namespace.
  std::string_view name;
  std::string_view iri;
};

/// The table of the 2013 aREF draft, which aREF readers assume.
std::span<const Prefix> common_prefixes();
/// Further prefixes that are in wide use. Only writers know these.
std::span<const Prefix> other_well_known_prefixes();

/// Whether serd takes a name with this prefix for a boolean. It does so if the prefix is `true` or
/// `false` up to its first character that is no letter. No writer uses such a prefix.
bool is_read_as_boolean(std::string_view prefix);

/// Invents a prefix for a namespace: the last word of its path that is not a version or a filler,
/// or else a word of its host name, or else `ns`. It has only small letters and digits.
std::string prefix_for(std::string_view name_space);

/// Throws if the option `prefix` or `outputBase` has an invalid value.
void check_iri_options(const Options& options);
/// The base that the option `outputBase` asks a writer to declare, without a fragment. Empty if
/// there is none. Throws if it is invalid.
std::string_view output_base_of(const Options& options);

/// The prefixes that a writer may use: those that the option `prefix` gives, then those declared to
/// it, the first for each name and namespace, and well-known ones for the namespaces that are left.
class PrefixChoice {
 public:
  using Test = std::function<bool(const Prefix&)>;

  PrefixChoice() = default;
  /// Throws if the option `prefix` is invalid.
  explicit PrefixChoice(const Options& options);

  /// Whether the option `prefix` gives this name.
  bool is_given(std::string_view name) const { return given_names_.contains(name); }

  /// Ignores a prefix whose name or namespace the option `prefix` has.
  void declare(std::string_view name, std::string_view iri);

  /// For a writer that streams: ignores a prefix if there are very many, so that memory does not
  /// grow with the input. Returns whether the prefix is new.
  bool declare_within_limit(std::string_view name, std::string_view iri);

  /// The given and the declared prefixes, in the order of their declaration.
  std::vector<Prefix> declared() const;

  /// The usable prefixes, in order of name.
  std::vector<Prefix> choose(const Test& is_usable) const;
  /// Only those whose namespace some IRI of the dataset starts with.
  std::vector<Prefix> choose(const Dataset& dataset, const Test& is_usable) const;

 private:
  /// Each name and namespace, with its place in the order of declaration.
  std::map<std::pair<std::string, std::string>, size_t> declared_;
  std::set<std::string, std::less<>> given_names_;
  std::set<std::string, std::less<>> given_namespaces_;
};

/// Finds the prefixes whose namespace an IRI starts with, without trying each. A `T` has its
/// namespace in the member `iri`.
template <class T>
class BasicNamespaceIndex {
 public:
  explicit BasicNamespaceIndex(const std::vector<T>& prefixes) {
    for (const T& prefix : prefixes) entries_.push_back({prefix, kNone});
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
    T prefix;
    /// The index of the nearest earlier entry whose namespace this one starts with, or kNone.
    int shorter;
  };

  int enclosing(std::string_view iri, int at) const {
    while (at != kNone && !iri.starts_with(entries_[at].prefix.iri)) at = entries_[at].shorter;
    return at;
  }

  std::vector<Entry> entries_;
};

using NamespaceIndex = BasicNamespaceIndex<Prefix>;

}  // namespace rjl::rdf
