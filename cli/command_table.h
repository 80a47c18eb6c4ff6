#pragma once

#include <span>
#include <string_view>

#include "core/formats/table.h"
#include "core/options/options.h"

namespace rjl::cli {

enum class Command {
  convert,
  expand,
  compact,
  flatten,
  frame,
  to_rdf,
  from_rdf,
  canonicalize,
  diff,
  check,
  save_contexts
};

/// The options that only the command line has.
enum class Flag {
  output,
  input,
  format,
  keep_going,
  exclude,
  list_inputs,
  from_graph,
  to_graph,
  label_map,
  to,
  ignore,
  fail_on,
  report,
  jobs
};

struct FlagInfo {
  Flag flag;
  std::string_view name;
  /// May be empty, like `argument`.
  std::string_view short_name;
  std::string_view argument;
  std::string_view help;
};

struct CommandInfo {
  Command command;
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  EnumSet<Flag> flags;
  /// What --input and --format choose a syntax for.
  formats::Use reads;
  formats::Use writes;
  /// The stages that the command runs whatever the syntaxes are.
  Stages own_stages;
  /// The names of the options that its short help shows, with spaces between.
  std::string_view usual_options;

  bool takes_several_inputs() const { return reads == formats::Use::reading_statements; }
  bool can_read(const formats::Syntax& syntax) const;
  bool can_write(const formats::Syntax& syntax) const;
  /// The stages that the command runs with these syntaxes. A null syntax stands for all that it
  /// could be.
  Stages stages(const formats::Syntax* input = nullptr,
                const formats::Syntax* output = nullptr) const;
};

std::span<const CommandInfo> commands();
std::span<const FlagInfo> flags();

}  // namespace rjl::cli
