#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

/// Guesses the syntax of an input, for the command, the loader and Raptor alike. A mark of a
/// syntax's own decides. Failing that the content does, and last a mark that other files have too,
/// such as .json; `may_take` can rule out a syntax for those two. Null if nothing fits.
const Syntax* guess(const Sample& sample, Use use, FunctionRef<bool(const Syntax&)> may_take);
const Syntax* guess(const Sample& sample, Use use);

/// The syntax that the media type or the ending names. The content only chooses among syntaxes that
/// share those. Null if neither names one for this use.
const Syntax* named_by(const Sample& sample, Use use);

bool has_common_ending(const Sample& sample, const Syntax& syntax);

}  // namespace rjl::formats
