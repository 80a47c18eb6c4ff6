#pragma once

#include <vector>

#include "core/json/object_builder.h"
#include "core/rdf/prefixes.h"

namespace rjl::jsonld {

/// The prefixes that can stand in a context for this dataset without changing what it says. The
/// default namespace does not shorten identifiers, so it gets an invented prefix too, in `arena`,
/// unless it has one or lies within `base`.
std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::Dataset& dataset, std::string_view base,
                                         Arena& arena);

/// For a writer that has not seen its data: the given and declared prefixes that can stand together
/// in a context.
std::vector<rdf::Prefix> usable_declared_prefixes(const rdf::PrefixChoice& choice);

/// Adds the prefixes to a context, with the default namespace as @vocab, and the option
/// `outputBase` as @base.
void declare_prefixes(const std::vector<rdf::Prefix>& prefixes, const Options& options,
                      json::ObjectBuilder& context, Arena& arena);

}  // namespace rjl::jsonld
