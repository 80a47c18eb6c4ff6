#include "cli/arguments.h"

#include <unistd.h>

#include <map>

#include "cli/advice.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/formats/guess.h"
#include "core/io/destination.h"
#include "core/jsonld/operations/output_form.h"
#include "core/load/location.h"
#include "core/options/words.h"
#include "core/parallel/job_count.h"
#include "core/rdf/iri.h"
#include "core/rdf/prefixes.h"

namespace rjl::cli {
namespace {

const formats::Syntax& writer_named(std::string_view name) {
  return *formats::find(name, formats::Use::writing_statements);
}

bool shapes_output(const Options& options) {
  return !options.context.empty() || !options.frame.empty() || !options.prefixes.empty() ||
         !options.output_base.empty() || options.stream;
}

const formats::Syntax& own_syntax_of(const Arguments& arguments) {
  switch (arguments.command->command) {
    case Command::to_rdf: return writer_named("nquads");
    case Command::canonicalize: return writer_named("nquads-canonical");
    case Command::from_rdf:
      return writer_named(shapes_output(arguments.options) ? "jsonld" : "jsonld-expanded");
    default: return formats::default_syntax();
  }
}

bool has_plain_yaml_ending(std::string_view name) {
  return (name.ends_with(".yaml") || name.ends_with(".yml")) && !contains(name, ".aref.y");
}

/// Null if the name leaves the choice to the command.
const formats::Syntax* syntax_by_name(const formats::Sample& name, const CommandInfo& command) {
  const formats::Syntax* named = formats::named_by(name, command.writes);
  if (!named || !command.can_write(*named)) return nullptr;
  // Scripts rely on to-rdf keeping the graphs in a .nt file, and on from-rdf expanding.
  if (command.command == Command::to_rdf && named->name == "ntriples") return nullptr;
  return command.command == Command::from_rdf && named == &formats::default_syntax() ? nullptr
                                                                                     : named;
}

/// Empty if the name fits what is written.
std::string misfit_of(const formats::Sample& name, const Arguments& arguments) {
  const formats::Syntax& written = *arguments.output_syntax;
  const std::string gets = concat(printable(arguments.output), " gets ", written.label, "; ");
  if (formats::find(arguments.output, formats::Use::writing_statements))
    return concat("-o names a file, so the file ", gets,
                  "to choose the syntax, give --format=", arguments.output);
  if (has_plain_yaml_ending(name.name))
    return gets + "the ending .yamlld names YAML-LD, and .aref.yaml names aREF";
  const formats::Syntax* named = formats::named_by(name, formats::Use::writing_statements);
  if (!named) {
    named = formats::named_by(name, formats::Use::reading_statements);
    return named ? concat(gets, "its ending names a syntax that is only read") : "";
  }
  const bool is_json = named == &formats::default_syntax() &&
                       (arguments.wants_label_map || written.name == "jsonld-expanded");
  if (named == &written || is_json ||
      ((named->name == "nquads" || named->name == "ntriples") &&
       written.name.starts_with("nquads")))
    return {};
  return concat(gets, "for ", named->label, ", use ", command_writing(*named));
}

/// Sets the syntax to write: the one that `format` names, or else the one that the output's name
/// says, or else the command's own. Adds a hint where the name will not fit the content.
void choose_output_syntax(std::string_view format, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  const formats::Sample name({}, load::percent_encoded_path(OutputName(arguments.output).content),
                             {});
  const formats::Syntax* asked = formats::find(format, command.writes);
  if (asked && command.can_write(*asked)) {
    arguments.output_syntax = asked;
    return;
  }
  if (!format.empty() && command.flags.has(Flag::format)) {
    // Scripts may give these two a --format that they have always ignored.
    if (command.command != Command::to_rdf && command.command != Command::from_rdf)
      throw Error(ErrorCode::invalid_option, advice_on_syntax(format, Flag::format, command));
    arguments.add_hint(Hint::idle_option, concat("--format does nothing here: ",
                                                 advice_on_syntax(format, Flag::format, command)));
  }
  const formats::Syntax* named = syntax_by_name(name, command);
  arguments.output_syntax = named ? named : &own_syntax_of(arguments);
  arguments.expands_to_yaml = named && command.command == Command::from_rdf &&
                              named->name == "yamlld" && !shapes_output(arguments.options);
  arguments.may_misname_graphs =
      arguments.output_syntax->name.starts_with("nquads") && !arguments.wants_label_map &&
      formats::named_by(name, command.writes) == &writer_named("ntriples");
  if (!command.flags.has(Flag::output)) return;
  if (std::string misfit = misfit_of(name, arguments); !misfit.empty())
    arguments.add_hint(Hint::output_name, std::move(misfit));
}

/// The words of the command line, sorted by kind but not yet checked against one another.
struct Given {
  std::vector<std::string> operands;
  std::map<Flag, std::string_view> flags;
  /// Every value of each flag, where `flags` has only the last.
  std::map<Flag, std::vector<std::string>> all_values;
  std::vector<const Option*> options;
};

[[noreturn]] void misuse(std::string problem) {
  throw Error(ErrorCode::invalid_option, std::move(problem));
}

const CommandInfo* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &CommandInfo::name);
  return found == commands().end() ? nullptr : &*found;
}

Action action_in(std::span<const char* const> words) {
  for (const std::string_view word : words) {
    if (word == "--") break;
    if (word == "-h" || word == "--help") return Action::help;
    if (word == "--help-all") return Action::full_help;
    if (word == "--version") return Action::version;
    if (word == "--list-options") return Action::list_options;
  }
  return !words.empty() && std::string_view(words[0]) == "help" ? Action::help : Action::work;
}

const Option& known_option(std::string_view name) {
  try {
    return option_named(name);
  } catch (const Error&) {
    misuse(advice_on_option(name));
  }
}

/// Whether the word is like -j2. A long option that lacks a hyphen, such as -offline, is not.
bool has_value_attached(std::string_view word) {
  const std::string long_form = concat("-", before(word, '='));
  const auto is_long_form = [&](const Option& option) {
    return flag_name(option.name) == long_form;
  };
  return word.size() > 2 && word[2] != '=' &&
         std::ranges::count(flags(), word.substr(0, 2), &FlagInfo::short_name) > 0 &&
         std::ranges::count(flags(), long_form, &FlagInfo::name) == 0 &&
         std::ranges::none_of(option_table(), is_long_form);
}

/// Takes one option, and its value, from the front of `words`.
void read_option(std::span<const char* const>& words, Given& given, Options& options) {
  const std::string_view word = words[0];
  const bool has_attached_value = has_value_attached(word);
  const std::string_view name = has_attached_value ? word.substr(0, 2) : before(word, '=');
  const auto value = [&](bool is_switch) -> std::string_view {
    if (has_attached_value) return word.substr(2);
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
    given.all_values[flag->flag].emplace_back(given.flags[flag->flag]);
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
  if (value.empty()) return parallel::affordable_job_count(parallel::default_job_count());
  const auto count = parse_unsigned(value);
  if (!count || *count == 0)
    misuse(concat("--jobs takes a whole number from 1 on, not ", quote(value)));
  return parallel::affordable_job_count(std::min<uint64_t>(*count, SIZE_MAX));
}

std::optional<std::string> graph_named_by(Flag flag, const Given& given,
                                          const CommandInfo& command) {
  if (!given.flags.contains(flag) || !command.flags.has(flag)) return std::nullopt;
  const std::string_view name = given.flags.at(flag);
  if (name == "default") return "";
  if (!rdf::is_well_formed_iri(name) || !utf8::is_valid(name)) {
    misuse(concat(std::ranges::find(flags(), flag, &FlagInfo::flag)->name,
                  " takes an absolute IRI or the word default, not ", quote(name)));
  }
  return std::string(name);
}

void check_operands(Arguments& arguments) {
  const Command command = arguments.command->command;
  const bool saves = command == Command::save_contexts;
  const Options& options = arguments.options;
  if (command == Command::diff && arguments.inputs.size() != 2)
    misuse("diff compares two inputs, so name the old one and the new one");
  if (command == Command::diff && arguments.inputs[0] == "-" && arguments.inputs[1] == "-")
    misuse("only one input of diff can be standard input");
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
  arguments.options.is_checking = true;
  if (given.flags.contains(Flag::ignore)) {
    for (const std::string& code : given.all_values.at(Flag::ignore)) arguments.check.ignore(code);
  }
  if (given.flags.contains(Flag::fail_on))
    arguments.check.set_fails_on(given.flags.at(Flag::fail_on));
  if (given.flags.contains(Flag::report)) arguments.check.set_report(given.flags.at(Flag::report));
}

void prepare_to_read(Arguments& arguments) {
  const Command command = arguments.command->command;
  arguments.options.hints_at_file_iris =
      arguments.command->takes_several_inputs() && command != Command::save_contexts;
  // Many a .nt file holds quads, which even strict must go on reading. Only check complains.
  arguments.options.takes_quads_in_ntriples = !arguments.input_syntax && command != Command::check;
}

/// Refuses what would otherwise give another result than the user means, with only a hint.
void refuse_lost_requests(const Given& given, const Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  for (const FlagInfo& info : flags()) {
    const auto values = given.all_values.find(info.flag);
    if ((info.flag != Flag::output && info.flag != Flag::to) || values == given.all_values.end())
      continue;
    if (std::ranges::count(values->second, values->second[0]) != std::ssize(values->second))
      misuse(concat(info.name,
                    " is given twice; a run has one output, so run the command once for each"));
  }
  const formats::Syntax& output = *arguments.output_syntax;
  if (was_given(given, "frame") && !arguments.options.frame.empty() &&
      command.takes_several_inputs() && command.flags.has(Flag::output) &&
      !output.writing_stages.has(Stage::framing)) {
    misuse(concat("--frame shapes only jsonld, jsonld-lines and yamlld, so ", output.name,
                  " would hold all the data; write one of those first, and convert the result"));
  }
}

void check_streaming(const Given& given, const Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  if (command.flags.has(Flag::format) && command.writes == formats::Use::writing_statements)
    return arguments.output_syntax->check_streaming(arguments.options);
  const bool holds_all = command.command == Command::flatten || command.command == Command::frame ||
                         command.command == Command::canonicalize ||
                         command.command == Command::diff;
  if (holds_all && arguments.options.stream && was_given(given, "stream"))
    misuse(concat("--stream cannot go with ", command.name, ", which needs all the data"));
}

bool is_ordered_taken_for_sort(const Arguments& arguments) {
  return arguments.options.is_ordered() && !arguments.options.sort && arguments.output_syntax &&
         arguments.command->can_write(*arguments.output_syntax) &&
         arguments.output_syntax->make_sorted_writer;
}

void note_idle_flags(const Given& given, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  for (const FlagInfo& info : flags()) {
    if (given.flags.contains(info.flag) && !command.flags.has(info.flag))
      arguments.add_hint(Hint::idle_option, advice_on_idle(info.name, command));
  }
  Stages stages = command.stages(arguments.input_syntax, arguments.output_syntax);
  if (arguments.options.stream && stages.has(Stage::streaming)) stages.add(Stage::sorting);
  if (was_given(given, "maxMemory") && stages.has(Stage::streaming) &&
      !(arguments.options.stream && arguments.options.sort))
    arguments.add_hint(Hint::idle_option, "--max-memory does nothing without --stream --sort");
  for (const Option& option : option_table()) {
    if (std::ranges::count(given.options, &option) == 0) continue;
    const bool is_used = has_effect(option, command, stages);
    if (option.name == "ordered" && is_ordered_taken_for_sort(arguments)) {
      arguments.add_hint(Hint::idle_option,
                         concat("--ordered=1 does not sort ", arguments.output_syntax->label,
                                "; for that, give --sort"));
    } else if (!is_used) {
      arguments.add_hint(Hint::idle_option, advice_on_idle(flag_name(option.name), command));
    }
    arguments.uses_context |=
        is_used && option.name == "context" && !jsonld::takes_context_from_data(arguments.options);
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
  if (command.command == Command::diff &&
      option.field == Option::Field(&Options::max_canonical_work))
    return true;
  return option.stages.has_any(stages);
}

Arguments parse_arguments(std::span<const char* const> words) {
  Arguments arguments;
  arguments.request = action_in(words);
  if (arguments.request != Action::work) {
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
  if (given.flags.contains(Flag::exclude))
    arguments.exclusions = given.all_values.at(Flag::exclude);
  arguments.only_lists_inputs = given.flags.contains(Flag::list_inputs) &&
                                is_on("--list-inputs", value_of(Flag::list_inputs)) &&
                                arguments.command->flags.has(Flag::list_inputs);
  arguments.from_graph = graph_named_by(Flag::from_graph, given, *arguments.command);
  arguments.to_graph = graph_named_by(Flag::to_graph, given, *arguments.command);
  arguments.options.jobs = job_count(value_of(Flag::jobs));
  choose_input_syntax(value_of(Flag::input), arguments);
  check_operands(arguments);
  prepare_to_read(arguments);
  rdf::BlankNodeScope(arguments.options, "").check_options();
  rdf::check_iri_options(arguments.options);
  if (arguments.command->command == Command::canonicalize)
    prepare_to_canonicalize(given, arguments);
  if (arguments.command->command == Command::check) prepare_to_check(given, arguments);
  if (arguments.command->command != Command::diff) {
    choose_output_syntax(value_of(Flag::format), arguments);
    refuse_lost_requests(given, arguments);
  }
  check_streaming(given, arguments);
  if (arguments.command->command == Command::canonicalize) arguments.options.stream = false;
  note_idle_flags(given, arguments);
  return arguments;
}

}  // namespace rjl::cli
