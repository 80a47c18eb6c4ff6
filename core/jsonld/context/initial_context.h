#pragma once

#include "core/jsonld/context/context_processor.h"

namespace rjl::jsonld {

/// The context that a document starts from: expandContext, then that of an HTTP Link header.
/// `expand_context`, if given, stands in for the option.
const Context& initial_context(ContextProcessor& contexts,
                               std::shared_ptr<const load::Document> expand_context = nullptr);

}  // namespace rjl::jsonld
