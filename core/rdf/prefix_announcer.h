#pragma once

#include <array>
#include <set>
#include <string>

#include "core/rdf/prefixes.h"

namespace rjl::rdf {

/// Passes statements on to a sink, and tells it of prefixes: of those that are *declared* at once,
/// and of those that are *offered*, and of well-known ones, when a statement first uses them.
/// Each name is announced once, with its first meaning.
class PrefixAnnouncer : public Sink {
 public:
  explicit PrefixAnnouncer(Sink& sink) : sink_(sink) {}

  void add(const Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override;
  /// Of several for one namespace, the first that has a name is taken.
  void offer_prefix(const Prefix& prefix);

 private:
  void note_use(std::string_view iri);
  void announce_best_for(std::string_view iri);

  Sink& sink_;
  Arena arena_;
  std::vector<Prefix> offers_;
  std::set<std::string_view> offered_names_;
  std::set<std::string_view> names_;
  std::set<std::string_view> namespaces_;
  /// Recent beginnings of IRIs, up to their last / or #, for which nothing is left to announce.
  std::array<std::string, 64> settled_;
};

}  // namespace rjl::rdf
