#pragma once

#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// An element as JSON in expanded form.
json::Value to_json(const Element& element, Arena& arena);
json::Value to_json(const Elements& elements, Arena& arena);

}  // namespace rjl::jsonld
