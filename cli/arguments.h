#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/command_table.h"
#include "cli/findings.h"
#include "core/options/table.h"

namespace rjl::cli {

enum class Action { work, help, full_help, version, list_options };

struct Arguments {
  Action request = Action::work;
  /// Null only where no work is requested.
  const CommandInfo* command = nullptr;
  Options options;
  std::vector<std::string> inputs;
  /// Null if each input's name is to decide its syntax.
  const formats::Syntax* input_syntax = nullptr;
  const formats::Syntax* output_syntax = nullptr;
  /// Empty for standard output.
  std::string output;
  bool keeps_going = false;
  std::vector<std::string> exclusions;
  bool only_lists_inputs = false;
  /// An empty name stands for the default graph.
  std::optional<std::string> from_graph;
  std::optional<std::string> to_graph;
  /// For canonicalize.
  bool wants_label_map = false;
  CheckSettings check;
  /// For save-contexts.
  std::string folder;
  /// For from-rdf: whether the expanded form is written as YAML.
  bool expands_to_yaml = false;
  /// Whether N-Quads go to a file that is named as N-Triples.
  bool may_misname_graphs = false;
  /// Whether --context names a context, and that shapes the output.
  bool uses_context = false;
  /// Hints about the command line itself.
  std::vector<Diagnostic> hints;

  void add_hint(Hint hint, std::string detail) {
    hints.push_back({name_of(hint), std::move(detail), {}});
  }
};

/// Throws an Error for wrong usage.
Arguments parse_arguments(std::span<const char* const> words);

/// Whether the option has any effect on the command, when the command runs these stages.
bool has_effect(const Option& option, const CommandInfo& command, Stages stages);

}  // namespace rjl::cli
