#pragma once

#include "cli/commands.h"

namespace rjl::cli {

/// Reads the inputs, writes no data, and reports all that is wrong with them.
Outcome check(const Arguments& arguments, Console& console);

}  // namespace rjl::cli
