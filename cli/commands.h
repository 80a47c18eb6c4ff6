#pragma once

#include "cli/arguments.h"
#include "cli/console.h"
#include "core/syntax/input.h"

namespace rjl::cli {

enum class Outcome { complete, with_inputs_skipped };

/// Opens an input as the arguments say, and lets the console show its progress.
syntax::Input open_input(const std::string& name, const Arguments& arguments, Job& job,
                         Console& console);

/// Runs a command that turns its inputs into one output.
Outcome produce(const Arguments& arguments, Console& console, Output& output);

}  // namespace rjl::cli
