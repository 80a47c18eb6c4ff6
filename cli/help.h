#pragma once

#include <string>

#include "cli/command_table.h"

namespace rjl::cli {

/// These are about the whole program if `command` is null. The first fits on a screen.
std::string short_help(const CommandInfo* command);
std::string full_help(const CommandInfo* command);

/// One line for each option, with tabs between: the flag, its argument, its name in rapper, where
/// rapper offers it, and its description.
std::string option_list();

}  // namespace rjl::cli
