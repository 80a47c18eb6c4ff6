#pragma once

#include <string>

#include "cli/command_table.h"

namespace rjl::cli {

std::string general_help();
std::string help_for(const CommandInfo& command);

/// The option table, a line each with tabs between: flag, argument, name for rapper, where it
/// applies, description. The manual, the man page and bash completion are made from it.
std::string option_list();

}  // namespace rjl::cli
