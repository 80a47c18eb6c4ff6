#pragma once

#include <string>

#include "core/base/output.h"
#include "core/rdf/dataset.h"
#include "core/rdf/prefixes.h"

namespace rjl::turtle {

/// The base IRI of a document that is written, and what it is used for.
struct Base {
  std::string iri;
  bool is_declared = false;
  bool shortens_iris = false;
};

/// Writes a sealed dataset as TriG, which is Turtle if there are no named graphs.
void write_dataset(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes, const Base& base,
                   Output& output);

}  // namespace rjl::turtle
