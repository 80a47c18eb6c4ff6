#pragma once

#include "core/canon/issuer.h"
#include "core/options/options.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

/// Gives every blank node of a sealed dataset its canonical number. Throws if that takes more work
/// than the options allow.
Issuer label_blank_nodes(const rdf::Dataset& dataset, const Options& options);

}  // namespace rjl::canon
