#pragma once

#include "core/base/reporter.h"
#include "core/rdf/term.h"

// Raptor hands a serializer whatever its parser let through. These functions throw for a term that
// cannot be written at all, and warn of one that a reader would not get back unchanged.
namespace rjl::rdf {

/// Does not look at a literal's datatype.
void check_term(const Term& term, Reporter& reporter, Position position);
/// Throws if a literal stands anywhere but as the object.
void check_shape(const Quad& quad);
/// Checks the shape and every term, including a datatype.
void check_statement(const Quad& quad, Reporter& reporter);

/// For a syntax that has one graph. Warns if the statement is in a named graph.
Quad without_graph_name(const Quad& quad, Reporter& reporter);

}  // namespace rjl::rdf
