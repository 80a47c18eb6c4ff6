#pragma once

#include <vector>

#include "core/json/value.h"
#include "core/jsonld/compact/iri_compactor.h"
#include "core/rdf/prefixes.h"

namespace rjl::jsonld {

/// The prefixes that can stand in a context for this dataset without changing what it says.
std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::Dataset& dataset);

/// A context that declares the prefixes, with the default namespace as @vocab.
json::Value context_declaring(const std::vector<rdf::Prefix>& prefixes, bool is_1_0, Arena& arena);

/// Compacts every IRI in the elements and discards the results, so that `iris.prefixes_used()`
/// tells which prefixes the output will need. The elements must have been made from RDF.
void compact_each_iri(const Elements& elements, IriCompactor& iris);

}  // namespace rjl::jsonld
