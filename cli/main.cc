#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "cli/check.h"
#include "cli/commands.h"
#include "cli/diff.h"
#include "cli/help.h"
#include "cli/save_contexts.h"

namespace rjl::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;
/// As with diff(1), 1 means that the inputs differ.
constexpr int kTroubleInDiff = 2;

/// Otherwise the next file to be opened would get the number of a closed standard stream, and with
/// it that stream's text. The placeholder descriptors fail as the closed streams would.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/", O_PATH);
  }
}

Outcome print(std::string_view text) {
  File::duplicate(STDOUT_FILENO, "standard output").write(text);
  return Outcome::success;
}

uint64_t total_size_of(const std::vector<std::string>& names) {
  uint64_t total = 0;
  for (const std::string& name : names) {
    struct stat status {};
    if (stat(name.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return 0;
    total += status.st_size;
  }
  return total;
}

Outcome work(const Arguments& arguments, Console& console) {
  for (const Diagnostic& hint : arguments.hints) console.report(pipeline::Severity::hint, hint);
  const Options& options = arguments.options;
  if (arguments.uses_context && options.expand_context.empty()) {
    console.hint_after(
        "undefined key",
        {name_of(Hint::idle_option),
         "--context shapes only the output; to read the input with it too, give --expand-context",
         {}});
  }
  if (arguments.only_lists_inputs) return list_inputs(arguments, console);
  if (isatty(STDERR_FILENO)) console.start_progress(total_size_of(arguments.inputs));
  switch (arguments.command->command) {
    case Command::diff: return diff(arguments, console);
    case Command::check: return check(arguments, console);
    case Command::save_contexts: save_contexts(arguments, console); return Outcome::success;
    default: return produce(arguments, console);
  }
}

Outcome run(const Arguments& arguments, Console& console) {
  switch (arguments.request) {
    case Action::help: return print(short_help(arguments.command));
    case Action::full_help: return print(full_help(arguments.command));
    case Action::version: return print("raptor-jsonld " PACKAGE_VERSION "\n");
    case Action::list_options: return print(option_list());
    case Action::work: break;
  }
  return work(arguments, console);
}

int exit_status_for(std::span<const char* const> words) {
  occupy_closed_streams();
  // Exceeding a file size limit then makes the write fail with a message, instead of killing the
  // program.
  std::signal(SIGXFSZ, SIG_IGN);
  Console console;
  Arguments arguments;
  try {
    arguments = parse_arguments(words);
  } catch (const Error& error) {
    console.print(concat("raptor-jsonld: ", error.diagnostic().detail,
                         "\nFor usage, run raptor-jsonld --help."));
    return kWrongUsage;
  }
  try {
    return run(arguments, console) == Outcome::success ? 0 : kFailure;
  } catch (...) {
    console.report(pipeline::Severity::error, describe_current_exception());
    return arguments.command && arguments.command->command == Command::diff ? kTroubleInDiff
                                                                            : kFailure;
  }
}

}  // namespace
}  // namespace rjl::cli

int main(int count, char** words) { return rjl::cli::exit_status_for({words + 1, words + count}); }
