#pragma once

#include <array>
#include <set>
#include <string>

#include "core/rdf/prefixes.h"

namespace rjl::rdf {

/// Passes statements on to a sink, and tells the sink of prefixes. A *declared* prefix is announced
/// at once. An *offered* prefix, or a well-known one, is announced when a statement first uses its
/// namespace. Each name is announced once, with its first meaning.
class PrefixAnnouncer : public Filter {
 public:
  using Filter::Filter;

  void add(const Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override;
  /// If several prefixes are offered for one namespace, the first with a name that is not empty
  /// wins.
  void offer_prefix(std::string_view name, std::string_view iri) override;

 private:
  void note_use(std::string_view iri);
  void announce_best_for(std::string_view iri);

  Arena arena_;
  std::vector<Prefix> offers_;
  std::set<std::string_view> offered_names_;
  std::set<std::string_view> names_;
  std::set<std::string_view> namespaces_;
  /// A cache of the starts of recent IRIs, up to the last / or #, that have no prefix left to
  /// announce.
  std::array<std::string, 64> settled_;
};

}  // namespace rjl::rdf
