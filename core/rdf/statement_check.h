#pragma once

#include "core/base/reporter.h"
#include "core/rdf/term.h"

// Raptor hands a serializer whatever its parser let through. These throw for what cannot be
// written at all, and warn of what a reader would not get back.
namespace rjl::rdf {

/// Does not look at a literal's datatype.
void check_term(const Term& term, Reporter& reporter, Position position);
void check_shape(const Quad& quad);
/// The shape and every term.
void check_statement(const Quad& quad, Reporter& reporter);

}  // namespace rjl::rdf
