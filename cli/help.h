#pragma once

#include <string>

namespace rjl::cli {

std::string help_text();

/// The option table, a line each with tabs between: flag, argument, name for rapper, where it
/// applies, description. The manual, the man page and bash completion are made from it.
std::string option_list();

}  // namespace rjl::cli
