#include "cli/arguments.h"

#include <map>

#include "cli/raptor_advice.h"
#include "core/base/text.h"
#include "core/options/words.h"
#include "core/syntax/guess.h"

namespace rjl::cli {
namespace {

/// The words of the command line, sorted by kind but not yet checked against one another.
struct Given {
  std::vector<std::string> operands;
  std::map<Flag, std::string_view> flags;
  std::vector<const Option*> options;
};

[[noreturn]] void misuse(std::string problem) {
  throw Error(ErrorCode::invalid_option, std::move(problem));
}

const CommandInfo* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &CommandInfo::name);
  return found == commands().end() ? nullptr : &*found;
}

Request request_in(std::span<const char* const> words) {
  for (const std::string_view word : words) {
    if (word == "--") break;
    if (word == "-h" || word == "--help") return Request::help;
    if (word == "--version") return Request::version;
    if (word == "--list-options") return Request::list_options;
  }
  return !words.empty() && std::string_view(words[0]) == "help" ? Request::help : Request::work;
}

/// Takes one option, and its value, from the front of `words`.
void read_option(std::span<const char* const>& words, Given& given, Options& options) {
  const std::string_view word = words[0];
  const std::string_view name = before(word, '=');
  const auto value = [&](bool is_switch) -> std::string_view {
    if (contains(word, '=')) return after(word, '=');
    if (is_switch) return "1";
    if (words.size() < 2) misuse(concat(name, " needs a value"));
    words = words.subspan(1);
    return words[0];
  };
  const auto flag = std::ranges::find_if(
      flags(), [&](const FlagInfo& info) { return name == info.name || name == info.short_name; });
  if (flag != flags().end()) {
    given.flags[flag->flag] = value(flag->argument.empty());
  } else {
    const Option& option = *given.options.emplace_back(&option_named(name));
    option.set(options, value(option.is_switch()));
  }
  words = words.subspan(1);
}

Given read_words(std::span<const char* const> words, Options& options) {
  Given given;
  for (bool takes_options = true; !words.empty();) {
    const std::string_view word = words[0];
    if (takes_options && word.size() > 1 && word.starts_with('-') && word != "--") {
      read_option(words, given, options);
      continue;
    }
    if (takes_options && word == "--") {
      takes_options = false;
    } else {
      given.operands.emplace_back(word);
    }
    words = words.subspan(1);
  }
  return given;
}

bool is_on(std::string_view name, std::string_view value) {
  if (value != "1" && value != "true" && value != "0" && value != "false")
    misuse(concat(name, " takes 1 or 0, not ", quote(value)));
  return value == "1" || value == "true";
}

const syntax::Syntax* syntax_named(std::string_view name, std::string_view flag, syntax::Use use) {
  if (const syntax::Syntax* found = syntax::find(name, use)) return found;
  std::string choices;
  for (const std::string_view choice : syntax::names_for(use)) choices += concat(choice, ", ");
  misuse(concat("for this command, ", flag, " takes ", choices, "not ", quote(name)));
}

void choose_input_syntax(std::string_view name, Arguments& arguments) {
  if (is_raptor_syntax(name)) misuse(advice_on_reading(name, arguments.inputs[0], arguments));
  if (arguments.command->command == Command::from_rdf) name = "nquads";
  if (!name.empty())
    arguments.input_syntax = syntax_named(name, "--input", arguments.command->reads);
}

void choose_output_syntax(std::string_view name, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  const syntax::Sample output({}, arguments.output, {});
  if (command.command == Command::to_rdf) name = "nquads";
  if (command.command == Command::canonicalize) name = "nquads-canonical";
  if (command.command == Command::from_rdf)
    name = arguments.options.context.empty() && arguments.options.frame.empty() ? "jsonld-expanded"
                                                                                : "jsonld";
  const std::string_view wanted =
      name.empty() && command.command == Command::convert ? raptor_syntax_of(output) : name;
  if (is_raptor_syntax(wanted)) misuse(advice_on_writing(wanted, arguments));
  arguments.output_syntax = name.empty() ? syntax::named_by(output, command.writes)
                                         : syntax_named(name, "--format", command.writes);
  if (!arguments.output_syntax) arguments.output_syntax = &syntax::default_syntax();
}

void check(const Arguments& arguments) {
  const Command command = arguments.command->command;
  const bool saves = command == Command::save_contexts;
  if (arguments.inputs.empty()) misuse("name a file or URL to read, or - for standard input");
  if (arguments.inputs.size() > 1 && !arguments.command->takes_several_inputs())
    misuse(concat(arguments.command->name,
                  " reads one input; -o names the output, and convert joins several inputs"));
  if (saves == arguments.folder.empty())
    misuse(saves ? "save-contexts needs --to DIR" : "only save-contexts takes --to");
  if (command == Command::compact && arguments.options.context.empty())
    misuse("compact needs --context FILE|URL");
  if (command == Command::frame && arguments.options.frame.empty())
    misuse("frame needs --frame FILE|URL");
}

/// Data that is dropped from a document would be left out of its signature. So canonicalize is
/// strict, and only the command line, not the environment, can turn that off.
void prepare_to_canonicalize(const Given& given, Arguments& arguments) {
  if (std::ranges::count(given.options, &option_named("strict")) == 0)
    arguments.options.strict = true;
  arguments.wants_label_map = given.flags.contains(Flag::label_map) &&
                              is_on("--label-map", given.flags.at(Flag::label_map));
  arguments.options.keeps_labels_verbatim = arguments.wants_label_map;
}

void note_idle_flags(const Given& given, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  for (const FlagInfo& info : flags()) {
    if (given.flags.contains(info.flag) && !command.flags.has(info.flag))
      arguments.idle_flags.emplace_back(info.name);
  }
  const Stages stages = command.stages(arguments.input_syntax, arguments.output_syntax);
  for (const Option* option : given.options) {
    if (!has_effect(*option, command, stages))
      arguments.idle_flags.push_back(flag_spelling(option->name));
  }
}

}  // namespace

bool has_effect(const Option& option, const CommandInfo& command, Stages stages) {
  // A frame brings its own context, and save-contexts saves what either needs.
  const bool is_context = option.field == Option::Field(&Options::context);
  if (command.command == Command::frame && is_context) return false;
  if (command.command == Command::save_contexts &&
      (is_context || option.field == Option::Field(&Options::frame)))
    return true;
  return option.stages.has_any(stages);
}

Arguments parse_arguments(std::span<const char* const> words) {
  Arguments arguments;
  arguments.request = request_in(words);
  if (arguments.request != Request::work) {
    for (size_t i = 0; i < words.size() && !arguments.command; ++i)
      arguments.command = find_command(words[i]);
    return arguments;
  }
  arguments.options = options_from_environment(words_in_environment());
  const Given given = read_words(words, arguments.options);
  if (given.operands.empty()) misuse("name a command");
  arguments.command = find_command(given.operands[0]);
  if (!arguments.command) misuse(concat("there is no command ", quote(given.operands[0])));
  const auto value_of = [&](Flag flag) {
    return given.flags.contains(flag) ? given.flags.at(flag) : "";
  };
  arguments.inputs.assign(given.operands.begin() + 1, given.operands.end());
  arguments.output = value_of(Flag::output) == "-" ? "" : value_of(Flag::output);
  arguments.folder = value_of(Flag::to);
  arguments.keeps_going =
      given.flags.contains(Flag::keep_going) && is_on("--keep-going", value_of(Flag::keep_going));
  check(arguments);
  if (arguments.command->command == Command::canonicalize)
    prepare_to_canonicalize(given, arguments);
  choose_output_syntax(value_of(Flag::format), arguments);
  choose_input_syntax(value_of(Flag::input), arguments);
  note_idle_flags(given, arguments);
  return arguments;
}

}  // namespace rjl::cli
