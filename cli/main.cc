#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "cli/commands.h"
#include "cli/help.h"
#include "cli/save_contexts.h"
#include "core/io/file.h"
#include "core/io/gzip.h"

namespace rjl::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;

/// While this object lives, a signal that ends the program first removes the file at `path`.
class RemovalOnSignal {
 public:
  explicit RemovalOnSignal(const std::string* path) {
    if (!path) return;
    path_ = path->c_str();
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
      if (std::signal(number, remove_and_end) == SIG_IGN) std::signal(number, SIG_IGN);
    }
  }
  RemovalOnSignal(const RemovalOnSignal&) = delete;
  ~RemovalOnSignal() { path_ = nullptr; }

 private:
  static void remove_and_end(int number) {
    if (const char* path = path_) unlink(path);
    std::signal(number, SIG_DFL);
    std::raise(number);
  }

  static inline std::atomic<const char*> path_;
};

void print(std::string_view text) { File::duplicate(STDOUT_FILENO, "standard output").write(text); }

Outcome produce_to(const ByteSink& sink, const Arguments& arguments, Console& console) {
  Output output([&](std::string_view bytes) {
    sink(bytes);
    console.count_written(bytes.size());
  });
  return produce(arguments, console, output);
}

Outcome produce_file(const Arguments& arguments, Console& console) {
  Replacement file(arguments.output);
  const RemovalOnSignal removal(file.temporary_path());
  const ByteSink write = [&](std::string_view bytes) { file.write(bytes); };
  std::optional<Packer> packer;
  if (arguments.output.ends_with(kGzipEnding)) packer.emplace(write);
  const Outcome outcome = produce_to(
      [&](std::string_view bytes) { return packer ? packer->feed(bytes) : write(bytes); },
      arguments, console);
  if (packer) packer->finish();
  file.commit();
  return outcome;
}

Outcome produce_standard_output(const Arguments& arguments, Console& console) {
  File file = File::duplicate(STDOUT_FILENO, "standard output");
  const bool shares_terminal = isatty(STDOUT_FILENO);
  const Outcome outcome = produce_to(
      [&](std::string_view bytes) {
        if (shares_terminal) console.stop_progress();
        file.write(bytes);
      },
      arguments, console);
  file.close();
  return outcome;
}

Outcome work(const Arguments& arguments, Console& console) {
  const CommandInfo& command = *arguments.command;
  for (const std::string& flag : arguments.idle_flags) {
    console.report("hint",
                   {name_of(Hint::idle_option),
                    concat(flag, " does nothing here; see raptor-jsonld ", command.name, " --help"),
                    {}});
  }
  if (command.command != Command::save_contexts)
    return (arguments.output.empty() ? produce_standard_output : produce_file)(arguments, console);
  save_contexts(arguments, console);
  return Outcome::complete;
}

Outcome run(const Arguments& arguments, Console& console) {
  switch (arguments.request) {
    case Request::work: return work(arguments, console);
    case Request::help:
      print(arguments.command ? help_for(*arguments.command) : general_help());
      break;
    case Request::version: print("raptor-jsonld " PACKAGE_VERSION "\n"); break;
    case Request::list_options: print(option_list()); break;
  }
  return Outcome::complete;
}

}  // namespace
}  // namespace rjl::cli

int main(int count, char** words) {
  using namespace rjl::cli;
  // Exceeding a file size limit then makes the write fail with a message, instead of killing the
  // program.
  std::signal(SIGXFSZ, SIG_IGN);
  Console console;
  Arguments arguments;
  try {
    arguments = parse_arguments({words + 1, words + count});
  } catch (const rjl::Error& error) {
    std::fprintf(stderr, "raptor-jsonld: %s\nFor usage, run raptor-jsonld --help.\n",
                 error.diagnostic().detail.c_str());
    return kWrongUsage;
  }
  try {
    return run(arguments, console) == Outcome::complete ? 0 : kFailure;
  } catch (...) {
    console.report("error", rjl::describe_current_exception());
    return kFailure;
  }
}
