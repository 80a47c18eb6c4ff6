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

inline bool is_plain_string(const Literal& literal) {
  return literal.value.is_string() && !literal.type && !literal.language &&
         literal.direction == Direction::none;
}

/// For a plain string, or a list of nothing else, an element of the same kind that is typed
/// xsd:string, with which to choose a term. Otherwise null.
const Element* with_string_type(const Element& element, Arena& arena);

}  // namespace rjl::jsonld
