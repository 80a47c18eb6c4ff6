#pragma once

#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// The flattening algorithm: returns every node of the document once, at the top level. The result
/// lives in `arena`.
Elements flatten(const Elements& document, bool ordered, Arena& arena);

}  // namespace rjl::jsonld
