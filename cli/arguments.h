#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/options/options.h"
#include "core/syntax/table.h"

namespace rjl::cli {

enum class Command {
  expand,
  compact,
  flatten,
  frame,
  to_rdf,
  from_rdf,
  save_contexts,
  help,
  version,
  list_options
};

struct CommandInfo {
  Command command;
  std::string_view name;
  std::string_view summary;
};

/// Those that work on input.
std::span<const CommandInfo> commands();

struct Arguments {
  Command command = Command::help;
  Options options;
  std::vector<std::string> inputs;
  const syntax::Syntax* input_syntax = nullptr;
  /// Empty for standard output.
  std::string output;
  /// For save-contexts.
  std::string folder;
};

/// Throws an Error for wrong usage.
Arguments parse_arguments(std::span<const char* const> words);

}  // namespace rjl::cli
