#pragma once

#include "core/base/output.h"
#include "core/canon/issuer.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

/// Writes a sealed dataset as canonical N-Quads, with the labels that `canonical` has issued.
/// It takes up to `jobs` threads.
void write_sorted(const rdf::Dataset& dataset, const Issuer& canonical, size_t jobs,
                  Output& output);

}  // namespace rjl::canon
