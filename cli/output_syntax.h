#pragma once

#include "cli/arguments.h"

namespace rjl::cli {

/// Sets the syntax to write: the one that `format` names, or else the one that the output's name
/// says, or else the command's own. Adds a hint where the name will not fit the content.
void choose_output_syntax(std::string_view format, Arguments& arguments);

}  // namespace rjl::cli
