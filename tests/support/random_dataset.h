#pragma once

#include <string>

namespace rjl::test {

/// N-Quads made to be awkward: few nodes, so that lists, cycles and graphs tangle, and text and
/// IRIs that look like syntax. The same seed gives the same statements.
std::string random_dataset(unsigned seed, bool has_named_graphs);

}  // namespace rjl::test
