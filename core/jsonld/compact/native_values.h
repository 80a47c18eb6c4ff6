#pragma once

#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// Restates a literal as a JSON number or boolean with an explicit datatype, which is what a reader
/// gets from a bare value under a typed term. Absent if the literal is neither a number nor a
/// boolean, or would not read back unchanged.
std::optional<Literal> as_typed_native(const Literal& literal, Arena& arena);

/// A copy of a number, a boolean or a list in which each number and boolean has its RDF datatype.
/// Null for any other element, and for an empty list.
const Element* with_datatypes(const Element& element, Arena& arena);

}  // namespace rjl::jsonld
