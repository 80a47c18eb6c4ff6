#include "cli/help.h"

#include <set>

#include "cli/arguments.h"
#include "core/base/text.h"
#include "core/options/table.h"

namespace rjl::cli {
namespace {

constexpr size_t kTermWidth = 26;
constexpr size_t kLineWidth = 80;

std::string entry(std::string_view term, std::string_view description,
                  size_t term_width = kTermWidth) {
  std::string text;
  std::string line = term.empty() ? "" : concat("  ", term);
  for (const std::string_view word : split(description, ' ')) {
    const bool term_overflows =
        text.empty() && line.size() == term.size() + 2 && line.size() > term_width;
    if (term_overflows || line.size() + 1 + word.size() > kLineWidth)
      text += std::exchange(line, {}) + '\n';
    line.resize(std::max(line.size(), term_width), ' ');
    line += concat(" ", word);
  }
  return concat(text, line, "\n");
}

std::string_view name_of(OptionScope scope) {
  switch (scope) {
    case OptionScope::reading: return "parsers";
    case OptionScope::writing: return "serializers";
    case OptionScope::both:
    case OptionScope::raptor: return "both";
    case OptionScope::processor: break;
  }
  return "neither";
}

constexpr std::pair<Stage, std::string_view> kHeadings[] = {
    {Stage::expanding, "Reading JSON-LD"},
    {Stage::to_rdf, "From JSON-LD to RDF"},
    {Stage::reading_aref, "aREF"},
    {Stage::reading_rdf, "Reading RDF"},
    {Stage::from_rdf, "From RDF to JSON-LD"},
    {Stage::compacting, "Compacting"},
    {Stage::framing, "Framing"},
    {Stage::writing_aref, "Writing aREF"},
    {Stage::writing_turtle, "Writing Turtle"},
    {Stage::shortening_iris, "Prefixes and the base of the output"},
    {Stage::sorting, "Writing N-Triples, N-Quads and RDF/XML"},
    {Stage::streaming, "Writing in constant memory"},
    {Stage::canonicalizing, "Canonical N-Quads"},
    {Stage::delivering, "In Raptor and librdf only"},
    {Stage::checking, "Warnings and limits"},
    {Stage::loading, "Loading contexts and URLs"}};

std::string with_argument(std::string_view flag, std::string_view argument) {
  return concat(flag, argument.empty() ? "" : "=", argument);
}

std::string flag_entries(EnumSet<Flag> wanted) {
  std::string text;
  for (const FlagInfo& info : flags()) {
    if (!wanted.has(info.flag)) continue;
    text += entry(concat(info.short_name, info.short_name.empty() ? "" : ", ",
                         with_argument(info.name, info.argument)),
                  info.help);
  }
  return text;
}

std::string option_entry(const Option& option) {
  return entry(with_argument(flag_name(option.name), option.argument), option.description());
}

/// The help for the wanted options, grouped by stage. An option is listed once: under its first
/// stage that is among `stages`, or else under its first stage.
std::string option_groups(Stages stages, FunctionRef<bool(const Option&)> is_wanted) {
  std::string text;
  std::set<const Option*> listed;
  for (const bool is_within_stages : {true, false}) {
    for (const auto& [stage, heading] : kHeadings) {
      std::string group;
      for (const Option& option : option_table()) {
        if (stages.has(stage) == is_within_stages && option.stages.has(stage) &&
            is_wanted(option) && listed.insert(&option).second)
          group += option_entry(option);
      }
      if (!group.empty()) text += concat("\n", heading, ":\n", group);
    }
  }
  return text;
}

/// Without a command, whether any command takes the syntax with that flag.
bool is_taken(const formats::Syntax& row, Flag flag, const CommandInfo* command) {
  const CommandInfo& taker = command ? *command : commands()[0];
  return flag == Flag::input ? taker.can_read(row) : taker.can_write(row);
}

std::string syntax_heading(Flag flag) {
  return concat("\nSyntaxes for ", flag == Flag::input ? "--input" : "--format", ":\n");
}

std::string syntax_names(Flag flag, const CommandInfo* command) {
  std::string names;
  for (const formats::Syntax& row : formats::table()) {
    if (is_taken(row, flag, command)) names += concat(names.empty() ? "" : ", ", row.name);
  }
  return names.empty() ? "" : syntax_heading(flag) + entry("", names, 1);
}

std::string syntax_entries(Flag flag, const CommandInfo* command) {
  std::string text;
  for (const formats::Syntax& row : formats::table()) {
    if (!is_taken(row, flag, command)) continue;
    std::string endings;
    for (const formats::Marks* marks : {&row.own_marks, &row.common_marks}) {
      for (const std::string_view ending : marks->endings)
        endings += concat(endings.empty() ? " (" : " ", ending);
    }
    const bool writes_statements =
        flag == Flag::format && (!command || command->writes == formats::Use::writing_statements);
    text += entry(row.name, concat(writes_statements ? row.writer_label : row.label, endings,
                                   endings.empty() ? "" : ")"));
  }
  return text.empty() ? "" : syntax_heading(flag) + text;
}

std::string general_opening() {
  constexpr size_t kNameWidth = 16;
  std::string text =
      "usage: raptor-jsonld COMMAND [OPTION...] INPUT...\n"
      "An input is a file, a folder, a zip or tar file, a URL, or - for standard "
      "input.\n\nCommands:\n";
  for (const CommandInfo& command : commands())
    text += entry(command.name, command.summary, kNameWidth);
  return concat(text, "\nExample:\n  raptor-jsonld ", commands()[0].example, "\n");
}

std::string opening_for(const CommandInfo& command) {
  std::string_view inputs = command.takes_several_inputs() ? "FILE|FOLDER|URL|-..." : "FILE|URL|-";
  if (command.command == Command::diff) inputs = "OLD NEW";
  return concat("usage: raptor-jsonld ", command.name, " [OPTION...] ", inputs, "\n",
                command.summary, ".\n\nExample:\n  raptor-jsonld ", command.example, "\n");
}

constexpr std::string_view kClosingNotes =
    "\nA switch is turned off with =0. RAPTOR_JSONLD_OPTIONS may hold options as\n"
    "name=value words. An input may be compressed with gzip, bzip2, xz or zstd. The\n"
    "exit status is 0 on success, 1 on an error and 2 on wrong usage. That of diff is\n"
    "0 if the datasets are the same, 1 if they differ and 2 on any trouble.\n";

}  // namespace

std::string short_help(const CommandInfo* command) {
  const std::string syntaxes =
      syntax_names(Flag::input, command) + syntax_names(Flag::format, command);
  if (!command) {
    return concat(general_opening(), "\nOptions:\n",
                  flag_entries({Flag::output, Flag::input, Flag::format}), syntaxes,
                  "\nFor more: raptor-jsonld COMMAND --help. For every option: --help-all.\n");
  }
  std::string options = flag_entries(command->flags);
  for (const std::string_view name : split(command->usual_options, ' '))
    options += option_entry(option_named(name));
  return concat(opening_for(*command), "\nOptions:\n", options, syntaxes,
                "\nFor every option: raptor-jsonld ", command->name, " --help-all.\n");
}

std::string full_help(const CommandInfo* command) {
  const std::string syntaxes =
      syntax_entries(Flag::input, command) + syntax_entries(Flag::format, command);
  if (command) {
    const Stages stages = command->stages();
    const auto is_wanted = [&](const Option& option) {
      return has_effect(option, *command, stages);
    };
    return concat(opening_for(*command), "\nInput and output:\n", flag_entries(command->flags),
                  syntaxes, option_groups(stages, is_wanted), kClosingNotes);
  }
  EnumSet<Flag> all_flags;
  for (const FlagInfo& info : flags()) all_flags.add(info.flag);
  return concat(general_opening(), "\nInput and output:\n", flag_entries(all_flags), syntaxes,
                option_groups({}, [](const Option&) { return true; }), "\nHelp:\n",
                entry("-h, --help", "Print the usual options, of all commands or of one"),
                entry("--help-all", "Print every option"),
                entry("--list-options", "Print the options as a table, for scripts"),
                entry("--version", "Print the version"), kClosingNotes);
}

std::string option_list() {
  std::string text;
  for (const Option& option : option_table()) {
    text += concat(flag_name(option.name), "\t", option.argument, "\t",
                   option.scope == OptionScope::processor ? "" : option.raptor_name(), "\t",
                   name_of(option.scope), "\t", option.description(), "\n");
  }
  return text;
}

}  // namespace rjl::cli
