#pragma once

#include "cli/commands.h"

namespace rjl::cli {

/// Writes how the second input differs from the first. The outcome is a failure if it does.
Outcome diff(const Arguments& arguments, Console& console);

}  // namespace rjl::cli
