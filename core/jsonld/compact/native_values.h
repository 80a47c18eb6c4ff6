#pragma once

#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// The same RDF literal as a JSON number or boolean with a datatype, which is how a term of that
/// type reads it. Absent if it is no number or boolean, or would not read back unchanged.
std::optional<Literal> as_typed_native(const Literal& literal, Arena& arena);

/// A number, a boolean or a list, with the datatypes that RDF has for its values. Null for any
/// other.
const Element* with_datatypes(const Element& element, Arena& arena);

}  // namespace rjl::jsonld
