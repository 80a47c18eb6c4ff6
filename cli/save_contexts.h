#pragma once

#include "cli/arguments.h"
#include "cli/console.h"

namespace rjl::cli {

/// Saves every remote context that the inputs, and the options context and frame, need. They go
/// into the folder, with a catalog.json that keeps the entries it already has.
void save_contexts(const Arguments& arguments, Console& console);

}  // namespace rjl::cli
