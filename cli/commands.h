#pragma once

#include "cli/arguments.h"
#include "cli/console.h"
#include "core/syntax/input.h"
#include "core/syntax/job.h"

namespace rjl::cli {

/// Opens an input as the arguments say, and has the console follow it.
syntax::Input open_input(const std::string& name, const Arguments& arguments, Job& job,
                         Console& console);

/// Runs a command that turns one input into one output.
void convert(Command command, syntax::Input& input, Job& job, Output& output);

}  // namespace rjl::cli
