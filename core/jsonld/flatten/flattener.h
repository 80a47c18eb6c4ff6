#pragma once

#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// Every node of the document once, at the top. The result lives in `arena`.
Elements flatten(const Elements& document, bool ordered, Arena& arena);

}  // namespace rjl::jsonld
