#pragma once

#include <set>

#include "core/rdf/prefixes.h"

namespace rjl::aref {

/// The start of the name for a prefix that has no better one.
inline constexpr std::string_view kInventedStem = "ns";

/// The prefixes to write a dataset with: declared and well-known ones, respelled as aREF requires,
/// and new ones for other namespaces that are much used. Adds their names, and those of the
/// built-in prefixes, to `names`.
std::vector<rdf::Prefix> choose_prefixes(const rdf::Dataset& dataset,
                                         const rdf::PrefixChoice& choice,
                                         std::set<std::string_view>& names, Arena& arena);

}  // namespace rjl::aref
