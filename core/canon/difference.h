#pragma once

#include "core/base/output.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

/// Writes, as N-Quads, the statements that only `before` has after `- `, and those that only
/// `after` has after `+ `. Returns whether there were any, which is so exactly if the sealed
/// datasets are not isomorphic. Throws, before it writes, if finding that out takes more work than
/// is allowed.
bool write_difference(const rdf::Dataset& before, const rdf::Dataset& after, const Options& options,
                      Output& output);

}  // namespace rjl::canon
