#pragma once

#include "core/jsonld/context/context_processor.h"

namespace rjl::jsonld {

/// The context that a document starts from: expandContext, then that of an HTTP Link header.
const Context& initial_context(ContextProcessor& contexts);

}  // namespace rjl::jsonld
