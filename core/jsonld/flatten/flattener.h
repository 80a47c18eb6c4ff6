#pragma once

#include "core/jsonld/model/element.h"
#include "core/options/options.h"

namespace rjl::jsonld {

/// The flattening algorithm: returns every node of the document once, at the top level. The result
/// lives in `arena`.
Elements flatten(const Elements& document, const Options& options, Arena& arena);

}  // namespace rjl::jsonld
