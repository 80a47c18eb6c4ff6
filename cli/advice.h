#pragma once

#include "cli/arguments.h"
#include "core/pipeline/input.h"

// Advice for a user who has made one of the usual mistakes on the command line.
namespace rjl::cli {

std::string advice_on_missing_command();
std::string advice_on_command(std::string_view unknown);
std::string advice_on_option(std::string_view unknown);
/// For a name that --input or --format does not take with this command.
std::string advice_on_syntax(std::string_view name, Flag flag, const CommandInfo& command);
std::string advice_on_idle(std::string_view flag, const CommandInfo& command);
/// Empty unless the input, which could not be parsed, is in a syntax for another command.
std::string advice_on_input(const pipeline::Input& input, const Arguments& arguments);

/// The command that writes this syntax.
std::string_view command_writing(const formats::Syntax& syntax);

}  // namespace rjl::cli
