#pragma once

#include <vector>

#include "core/json/value.h"
#include "core/rdf/prefixes.h"

namespace rjl::jsonld {

/// The prefixes that can stand in a context for this dataset without changing what it says.
std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::Dataset& dataset);

/// A context that declares the prefixes, with the default namespace as @vocab.
json::Value context_declaring(const std::vector<rdf::Prefix>& prefixes, bool is_1_0, Arena& arena);

}  // namespace rjl::jsonld
