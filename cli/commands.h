#pragma once

#include "cli/arguments.h"
#include "cli/console.h"
#include "core/pipeline/inputs.h"

namespace rjl::cli {

enum class Outcome { success, failure };

/// `destination` may be null.
pipeline::InputRequest input_request_for(const Arguments& arguments,
                                         const Destination* destination);

/// Runs a command that turns its inputs into one output.
Outcome produce(const Arguments& arguments, Console& console);

Outcome list_inputs(const Arguments& arguments, Console& console);

}  // namespace rjl::cli
