#include "cli/arguments.h"

#include "core/base/text.h"
#include "core/options/table.h"
#include "core/options/words.h"

namespace rjl::cli {
namespace {

constexpr CommandInfo kCommands[] = {
    {Command::expand, "expand", "Write a document in expanded form"},
    {Command::compact, "compact", "Compact it to the context that --context names"},
    {Command::flatten, "flatten",
     "Write each node once, at the top; --context compacts the result"},
    {Command::frame, "frame", "Shape it after the frame that --frame names"},
    {Command::to_rdf, "to-rdf", "Write its statements as N-Quads"},
    {Command::from_rdf, "from-rdf",
     "Turn N-Quads into JSON-LD: expanded, or after --context or --frame"},
    {Command::save_contexts, "save-contexts",
     "Save the contexts that documents need, with a catalog, in --to DIR"},
};

[[noreturn]] void misuse(std::string problem) {
  throw Error(ErrorCode::invalid_option, std::move(problem));
}

Command command_named(std::string_view name) {
  for (const CommandInfo& info : kCommands) {
    if (info.name == name) return info.command;
  }
  misuse(concat("there is no command ", quote(name)));
}

const syntax::Syntax* format_named(std::string_view name) {
  if (const auto* found = syntax::find(name, syntax::Use::reading_documents)) return found;
  misuse(concat("--input takes jsonld, jsonld-lines or jsonld-html, not ", quote(name)));
}

std::optional<Command> request_in(std::span<const char* const> words) {
  for (const std::string_view word : words) {
    if (word == "--") break;
    if (word == "-h" || word == "--help") return Command::help;
    if (word == "--version") return Command::version;
    if (word == "--list-options") return Command::list_options;
  }
  return !words.empty() && std::string_view(words[0]) == "help" ? std::optional(Command::help)
                                                                : std::nullopt;
}

/// Takes one option, and its value, from the front of `words`.
void read_option(std::span<const char* const>& words, Arguments& arguments) {
  const std::string_view word = words[0];
  const std::string_view flag = before(word, '=');
  const auto value = [&]() -> std::string_view {
    if (contains(word, '=')) return after(word, '=');
    if (words.size() < 2) misuse(concat(flag, " needs a value"));
    words = words.subspan(1);
    return words[0];
  };
  if (flag == "-o" || flag == "--output") {
    arguments.output = value();
  } else if (flag == "-i" || flag == "--input") {
    arguments.input_syntax = format_named(value());
  } else if (flag == "--to") {
    arguments.folder = value();
  } else {
    const Option& option = option_named(flag);
    option.set(arguments.options, option.is_switch() && flag == word ? "1" : value());
  }
  words = words.subspan(1);
}

void check(const Arguments& arguments) {
  const bool saves = arguments.command == Command::save_contexts;
  if (arguments.inputs.empty()) misuse("name a file or URL to read, or - for standard input");
  if (arguments.inputs.size() > 1 && !saves)
    misuse("only one input can be read; -o names the output");
  if (saves == arguments.folder.empty())
    misuse(saves ? "save-contexts needs --to DIR" : "only save-contexts takes --to");
  if (arguments.command == Command::compact && arguments.options.context.empty())
    misuse("compact needs --context FILE|URL");
  if (arguments.command == Command::frame && arguments.options.frame.empty())
    misuse("frame needs --frame FILE|URL");
}

}  // namespace

std::span<const CommandInfo> commands() { return kCommands; }

Arguments parse_arguments(std::span<const char* const> words) {
  Arguments arguments;
  if (const auto request = request_in(words)) {
    arguments.command = *request;
    return arguments;
  }
  arguments.options = options_from_environment(words_in_environment());
  std::vector<std::string> operands;
  for (bool takes_options = true; !words.empty();) {
    const std::string_view word = words[0];
    if (takes_options && word.size() > 1 && word.starts_with('-') && word != "--") {
      read_option(words, arguments);
      continue;
    }
    if (takes_options && word == "--") {
      takes_options = false;
    } else {
      operands.emplace_back(word);
    }
    words = words.subspan(1);
  }
  if (operands.empty()) misuse("name a command");
  arguments.command = command_named(operands[0]);
  arguments.inputs.assign(operands.begin() + 1, operands.end());
  if (arguments.output == "-") arguments.output.clear();
  check(arguments);
  return arguments;
}

}  // namespace rjl::cli
