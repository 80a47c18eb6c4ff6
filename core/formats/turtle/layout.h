#pragma once

#include "core/formats/turtle/terms.h"
#include "core/rdf/dataset.h"

namespace rjl::turtle {

/// Writes a sealed dataset as TriG, which is Turtle if there are no named graphs.
void write_dataset(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes, const Base& base,
                   Output& output);

}  // namespace rjl::turtle
