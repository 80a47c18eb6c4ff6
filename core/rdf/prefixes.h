#pragma once

#include <functional>
#include <map>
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

/// The prefixes that a writer may use: those declared to it, the first for each name and
/// namespace, and well-known ones for the namespaces that are left.
class PrefixChoice {
 public:
  using Test = std::function<bool(const Prefix&)>;

  void declare(std::string_view name, std::string_view iri);

  /// The declared prefixes, in the order of their declaration.
  std::vector<Prefix> declared() const;

  /// The usable prefixes whose namespace some IRI of the dataset starts with, in order of name.
  std::vector<Prefix> choose(const Dataset& dataset, const Test& is_usable) const;

 private:
  /// Each name and namespace, with its place in the order of declaration.
  std::map<std::pair<std::string, std::string>, size_t> declared_;
};

}  // namespace rjl::rdf
