#include "cli/help.h"

#include <set>

#include "cli/arguments.h"
#include "core/base/text.h"
#include "core/options/table.h"

namespace rjl::cli {
namespace {

constexpr size_t kTermWidth = 30;
constexpr size_t kLineWidth = 80;

std::string entry(std::string_view term, std::string_view description) {
  std::string text;
  std::string line = concat("  ", term);
  for (const std::string_view word : split(description, ' ')) {
    const bool term_overflows =
        text.empty() && line.size() == term.size() + 2 && line.size() >= kTermWidth;
    if (term_overflows || line.size() + 1 + word.size() > kLineWidth)
      text += std::exchange(line, {}) + '\n';
    line.resize(std::max(line.size(), kTermWidth), ' ');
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
    {Stage::canonicalizing, "Canonical N-Quads"},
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
          group += entry(with_argument(flag_spelling(option.name), option.argument),
                         option.description());
      }
      if (!group.empty()) text += concat("\n", heading, ":\n", group);
    }
  }
  return text;
}

std::string syntax_entries(std::string_view flag, syntax::Use use) {
  std::string text = concat("\nSyntaxes for ", flag, ":\n");
  for (const syntax::Syntax& row : syntax::table()) {
    if (!row.serves(use)) continue;
    std::string endings;
    for (const syntax::Marks* marks : {&row.own_marks, &row.common_marks}) {
      for (const std::string_view ending : marks->endings)
        endings += concat(endings.empty() ? " (" : " ", ending);
    }
    text += entry(row.name,
                  concat(use == syntax::Use::writing_statements ? row.writer_label : row.label,
                         endings, endings.empty() ? "" : ")"));
  }
  return text;
}

constexpr std::string_view kClosingNotes =
    "\nA switch is turned off with =0. RAPTOR_JSONLD_OPTIONS may hold options as\nname=value "
    "words. "
    "Any input may be gzip. The exit status is 0 on success, 1 on\nan error and 2 on wrong "
    "usage.\n";

}  // namespace

std::string general_help() {
  std::string text = "usage: raptor-jsonld COMMAND [OPTION...] FILE|URL|-\n\nCommands:\n";
  for (const CommandInfo& command : commands()) text += entry(command.name, command.summary);
  text +=
      "\nFor the options of one command, and an example: raptor-jsonld COMMAND "
      "--help\n\nOptions:\n";
  EnumSet<Flag> all_flags;
  for (const FlagInfo& info : flags()) all_flags.add(info.flag);
  text += flag_entries(all_flags);
  text += entry("--list-options", "Print the options as a table, for scripts");
  text += entry("-h, --help, --version", "Print this help, or the version");
  return concat(text, option_groups({}, [](const Option&) { return true; }), kClosingNotes);
}

std::string help_for(const CommandInfo& command) {
  std::string text = concat("usage: raptor-jsonld ", command.name, " [OPTION...] FILE|URL|-",
                            command.takes_several_inputs() ? "..." : "", "\n", command.summary,
                            ".\n\nExample:\n  raptor-jsonld ", command.example,
                            "\n\nInput and output:\n", flag_entries(command.flags));
  if (command.flags.has(Flag::input)) text += syntax_entries("--input", command.reads);
  if (command.flags.has(Flag::format)) text += syntax_entries("--format", command.writes);
  const Stages stages = command.stages();
  return concat(
      text,
      option_groups(stages,
                    [&](const Option& option) { return has_effect(option, command, stages); }),
      kClosingNotes);
}

std::string option_list() {
  std::string text;
  for (const Option& option : option_table()) {
    text += concat(flag_spelling(option.name), "\t", option.argument, "\t",
                   option.scope == OptionScope::processor ? "" : option.raptor_name(), "\t",
                   name_of(option.scope), "\t", option.description(), "\n");
  }
  return text;
}

}  // namespace rjl::cli
