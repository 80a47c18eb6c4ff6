#include "cli/arguments.h"

#include <sched.h>
#include <unistd.h>

#include <map>

#include "cli/advice.h"
#include "cli/output_syntax.h"
#include "core/base/text.h"
#include "core/options/words.h"
#include "core/rdf/iri.h"
#include "core/rdf/skolemizer.h"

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
    if (word == "--help-all") return Request::full_help;
    if (word == "--version") return Request::version;
    if (word == "--list-options") return Request::list_options;
  }
  return !words.empty() && std::string_view(words[0]) == "help" ? Request::help : Request::work;
}

const Option& known_option(std::string_view name) {
  try {
    return option_named(name);
  } catch (const Error&) {
    misuse(advice_on_option(name));
  }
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
    const Option& option = known_option(name);
    const bool is_repeated = std::ranges::count(given.options, &option) > 0;
    given.options.push_back(&option);
    const std::string_view text = value(option.is_switch());
    is_repeated ? option.repeat(options, text) : option.set(options, text);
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

void choose_input_syntax(std::string_view name, Arguments& arguments) {
  if (name.empty()) return;
  const CommandInfo& command = *arguments.command;
  const formats::Syntax* named = formats::find(name, command.reads);
  if (named && command.can_read(*named)) {
    arguments.input_syntax = named;
    return;
  }
  const std::string advice = advice_on_syntax(name, Flag::input, command);
  // Scripts may give from-rdf an --input that it has always ignored.
  if (command.command != Command::from_rdf) misuse(advice);
  arguments.add_hint(Hint::idle_option, "--input does nothing here: " + advice);
}

size_t job_count(std::string_view value) {
  // More would only wait for the one that writes.
  constexpr size_t kMostJobs = 32;
  if (value.empty()) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0
               ? std::min<size_t>(CPU_COUNT(&cores), kMostJobs)
               : kMostJobs;
  }
  const auto count = parse_unsigned(value);
  if (!count || *count == 0)
    misuse(concat("--jobs takes a whole number from 1 on, not ", quote(value)));
  return std::min<uint64_t>(*count, kMostJobs);
}

void check_operands(Arguments& arguments) {
  const Command command = arguments.command->command;
  const bool saves = command == Command::save_contexts;
  const Options& options = arguments.options;
  if (arguments.inputs.empty())
    misuse("name a file, a folder or a URL to read, or - for standard input");
  if (command == Command::compact && options.context.empty())
    misuse(concat(
        "compact needs --context FILE|URL",
        options.expand_context.empty() ? "" : "; --expand-context is for reading the input"));
  if (command == Command::frame && options.frame.empty()) misuse("frame needs --frame FILE|URL");
  if (arguments.inputs.size() > 1 && !arguments.command->takes_several_inputs())
    misuse(concat(arguments.command->name,
                  " reads one input; -o names the output, and convert joins several inputs"));
  if (saves == arguments.folder.empty())
    misuse(
        saves
            ? "save-contexts needs --to DIR"
            : "only save-contexts takes --to; --format names the syntax to write, and -o the file");
  const std::string& last = arguments.inputs.back();
  if (arguments.inputs.size() == 2 && arguments.output.empty() &&
      arguments.command->flags.has(Flag::output) && last != "-" && !rdf::is_absolute(last) &&
      access(last.c_str(), F_OK) != 0)
    arguments.add_hint(Hint::output_name,
                       concat("to write to ", printable(last), ", put -o before it"));
}

bool was_given(const Given& given, std::string_view option) {
  return std::ranges::count(given.options, &option_named(option)) > 0;
}

/// Data that is dropped from a document would be left out of its signature. So canonicalize is
/// strict, and only the command line, not the environment, can turn that off.
void prepare_to_canonicalize(const Given& given, Arguments& arguments) {
  if (!was_given(given, "strict")) arguments.options.strict = true;
  arguments.options.refuses_located_vocabulary = true;
  arguments.wants_label_map = given.flags.contains(Flag::label_map) &&
                              is_on("--label-map", given.flags.at(Flag::label_map));
  arguments.options.keeps_labels_verbatim = arguments.wants_label_map;
}

/// Under strict, the first warning would hide all that follows it.
void prepare_to_check(const Given& given, Arguments& arguments) {
  if (!was_given(given, "strict")) arguments.options.strict = false;
  if (!was_given(given, "maxWarnings")) arguments.options.max_warnings = SIZE_MAX;
}

void note_idle_flags(const Given& given, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  for (const FlagInfo& info : flags()) {
    if (given.flags.contains(info.flag) && !command.flags.has(info.flag))
      arguments.add_hint(Hint::idle_option, advice_on_idle(info.name, command));
  }
  const Stages stages = command.stages(arguments.input_syntax, arguments.output_syntax);
  for (const Option& option : option_table()) {
    if (std::ranges::count(given.options, &option) == 0) continue;
    const bool is_used = has_effect(option, command, stages);
    if (!is_used)
      arguments.add_hint(Hint::idle_option, advice_on_idle(flag_spelling(option.name), command));
    arguments.uses_context |= is_used && option.name == "context";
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
  if (given.operands.empty()) misuse(advice_on_missing_command());
  arguments.command = find_command(given.operands[0]);
  if (!arguments.command) misuse(advice_on_command(given.operands[0]));
  const auto value_of = [&](Flag flag) {
    return given.flags.contains(flag) ? given.flags.at(flag) : "";
  };
  arguments.inputs.assign(given.operands.begin() + 1, given.operands.end());
  arguments.output = value_of(Flag::output) == "-" ? "" : value_of(Flag::output);
  arguments.folder = value_of(Flag::to);
  arguments.keeps_going = given.flags.contains(Flag::keep_going) &&
                          is_on("--keep-going", value_of(Flag::keep_going)) &&
                          arguments.command->flags.has(Flag::keep_going);
  arguments.options.jobs = job_count(value_of(Flag::jobs));
  choose_input_syntax(value_of(Flag::input), arguments);
  check_operands(arguments);
  rdf::new_skolem_stem(arguments.options.skolemize);  // It throws for a bad prefix.
  if (arguments.command->command == Command::canonicalize)
    prepare_to_canonicalize(given, arguments);
  if (arguments.command->command == Command::check) prepare_to_check(given, arguments);
  choose_output_syntax(value_of(Flag::format), arguments);
  note_idle_flags(given, arguments);
  return arguments;
}

}  // namespace rjl::cli
