#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "cli/commands.h"
#include "cli/help.h"
#include "cli/save_contexts.h"
#include "core/base/file.h"

namespace rjl::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;

/// While it lives, a signal that ends the program removes the file first.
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

void convert_to(const ByteSink& sink, const Arguments& arguments, Console& console) {
  Workspace workspace;
  Job job(arguments.options, workspace,
          [&](const Diagnostic& warning) { console.report("warning", warning); });
  syntax::Input input = open_input(arguments.inputs[0], arguments, job, console);
  Output output([&](std::string_view bytes) {
    sink(bytes);
    console.count_written(bytes.size());
  });
  convert(arguments.command, input, job, output);
}

void convert_to_file(const Arguments& arguments, Console& console) {
  Replacement file(arguments.output);
  const RemovalOnSignal removal(file.temporary_path());
  convert_to([&](std::string_view bytes) { file.write(bytes); }, arguments, console);
  file.commit();
}

void convert_to_standard_output(const Arguments& arguments, Console& console) {
  File file = File::duplicate(STDOUT_FILENO, "standard output");
  const bool shares_terminal = isatty(STDOUT_FILENO);
  convert_to(
      [&](std::string_view bytes) {
        if (shares_terminal) console.stop_progress();
        file.write(bytes);
      },
      arguments, console);
  file.close();
}

void run(const Arguments& arguments, Console& console) {
  switch (arguments.command) {
    case Command::help: return print(help_text());
    case Command::version: return print("raptor-jsonld " PACKAGE_VERSION "\n");
    case Command::list_options: return print(option_list());
    case Command::save_contexts: return save_contexts(arguments, console);
    default:
      return arguments.output.empty() ? convert_to_standard_output(arguments, console)
                                      : convert_to_file(arguments, console);
  }
}

}  // namespace
}  // namespace rjl::cli

int main(int count, char** words) {
  using namespace rjl::cli;
  // So that a file size limit is a failed write, with a message.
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
    run(arguments, console);
    return 0;
  } catch (...) {
    console.report("error", rjl::describe_current_exception());
    return kFailure;
  }
}
