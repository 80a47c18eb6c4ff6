#pragma once

#include "core/syntax/table.h"

namespace rjl::syntax {

/// For Raptor, whose own parsers are also in the running. Null if the input seems to be in none of
/// the syntaxes that we offer it.
const Syntax* guess(const Sample& sample);

/// For a file or URL that is given to us. Its media type or its ending decides, and the content
/// counts only among syntaxes that share that. Null if neither names a syntax for this use.
const Syntax* named_by(const Sample& sample, Use use);

}  // namespace rjl::syntax
