#pragma once

#include "core/jsonld/compact/compactor.h"
#include "core/load/loader.h"
#include "core/rdf/prefixes.h"

namespace rjl::jsonld {

/// A context that is made from the data, with a term for each property and class. It does not
/// depend on the order of the nodes.
struct GeneratedContext {
  std::shared_ptr<load::Document> document;
  UniformShapes shapes;
};

/// Visits `nodes` once. The context declares those of the `prefixes` that it or the identifiers can
/// use. A term gets a name before a prefix does, unless the option `prefix` gives that name.
GeneratedContext generate_context(const Elements& nodes, const std::vector<rdf::Prefix>& prefixes,
                                  Provenance provenance, const Options& options);

}  // namespace rjl::jsonld
