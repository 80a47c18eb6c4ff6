#pragma once

#include <set>

#include "core/rdf/prefixes.h"

namespace rjl::aref {

/// For a prefix that has no better name.
inline constexpr std::string_view kInventedStem = "ns";

/// The prefixes to write a dataset with: declared and well-known ones, spelled as aREF can, and new
/// ones for other namespaces that are much used. `names` gets their names and the built-in ones.
std::vector<rdf::Prefix> choose_prefixes(const rdf::Dataset& dataset,
                                         const rdf::PrefixChoice& choice,
                                         std::set<std::string_view>& names, Arena& arena);

}  // namespace rjl::aref
