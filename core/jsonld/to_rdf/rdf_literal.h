#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/model/element.h"
#include "core/rdf/term.h"

namespace rjl::jsonld {

/// The canonical xsd:double form, rounded to the 16 digits that the specification asks for.
std::string_view canonical_double(double number, Arena& arena);

/// Gives a hint if `term`, which is made from the literal, has lost a digit that the double needs.
/// It is given once for each predicate.
void hint_if_rounded(const Literal& literal, const rdf::Term& term, std::string_view predicate,
                     Reporter& reporter);

/// The RDF literal for a value object, leaving its base direction aside.
rdf::Term to_rdf_literal(const Literal& literal, Arena& arena, Reporter& reporter);

}  // namespace rjl::jsonld
