#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/command_table.h"
#include "core/options/table.h"

namespace rjl::cli {

enum class Request { work, help, version, list_options };

struct Arguments {
  Request request = Request::work;
  /// Null only where no work is requested.
  const CommandInfo* command = nullptr;
  Options options;
  std::vector<std::string> inputs;
  /// Null if each input's name is to decide its syntax.
  const syntax::Syntax* input_syntax = nullptr;
  const syntax::Syntax* output_syntax = nullptr;
  /// Empty for standard output.
  std::string output;
  bool keeps_going = false;
  /// For canonicalize.
  bool wants_label_map = false;
  /// For save-contexts.
  std::string folder;
  /// The flags and options that were given, but have no effect on this command.
  std::vector<std::string> idle_flags;
};

/// Throws an Error for wrong usage.
Arguments parse_arguments(std::span<const char* const> words);

/// Whether the option has any effect on the command, when the command runs these stages.
bool has_effect(const Option& option, const CommandInfo& command, Stages stages);

}  // namespace rjl::cli
