#include "tests/support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>

#include "core/io/file.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

/// A sanitized library works in an ordinary program only if the sanitizer's runtime is preloaded.
const char* sanitizer_runtime() { return getenv("SANITIZER_RUNTIME"); }

/// Without package lists apt knows only what is installed, which would prove nothing.
bool apt_offers(const std::string& package) {
  return run({"sh", "-c", R"(apt-cache madison "$0" | grep -q .)", package}).status == 0;
}

}  // namespace

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

const std::string& Run::output() const {
  CPPUNIT_ASSERT_MESSAGE(concat("exit status ", std::to_string(status), ": ", err), status == 0);
  return out;
}

Run run(const Words& command, std::string_view input) {
  constexpr mode_t kPrivate = 0600;
  constexpr const char* kSecondsUntilHung = "120";
  const Scratch scratch;
  Words words = Words{"timeout", kSecondsUntilHung, "env"} + command;
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, scratch.write("in", input).c_str(),
                                   O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, scratch.path("out").c_str(),
                                   O_WRONLY | O_CREAT, kPrivate);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, scratch.path("err").c_str(),
                                   O_WRONLY | O_CREAT, kPrivate);
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments[0], &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  int status = 0;
  CHECK(failure == 0 && waitpid(child, &status, 0) == child);
  Run result{WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
             read_file(scratch.path("out")), read_file(scratch.path("err"))};
  CHECK_LACKS(result.err, "Sanitizer");
  CHECK_LACKS(result.err, "runtime error");
  return result;
}

Run run_host(const Words& command, std::string_view input) {
  if (!sanitizer_runtime()) return run(command, input);
  // Shells and interpreters leave memory behind on purpose; rapper does not.
  const bool is_tidy = std::ranges::count(command, build_path("with-jsonld")) > 0;
  return run(Words{concat("LD_PRELOAD=", sanitizer_runtime()),
                   concat("ASAN_OPTIONS=detect_leaks=", is_tidy ? "1" : "0")} +
                 command,
             input);
}

Run run_script(const std::string& script, const std::string& folder) {
  return run_host({concat("PATH=", build_path(""), ":", getenv("PATH")), "bash", "-euo", "pipefail",
                   "-c", "cd \"$0\"\n" + script, folder});
}

std::string module_path() { return concat(build_path("redland"), ":", LIBRDF_MODULE_FOLDER); }

Run run_librdf(const Words& command) {
  return run_host(Words{"REDLAND_MODULE_PATH=" + module_path()} + command);
}

Run run_rapper(const Words& arguments, std::string_view input) {
  return run_host(Words{build_path("with-jsonld"), "rapper", "-q"} + arguments, input);
}

Run run_tool(const Words& arguments, std::string_view input) {
  return run(Words{build_path("raptor-jsonld")} + arguments, input);
}

void require(const Words& command, const std::string& package) {
  if (run(command).status != 0)
    skip_unless_in_ci(concat("the package ", package, " is not installed"));
}

void require_binding(const Words& probe, const std::string& package) {
  if (run(probe).status == 0) return;
  if (apt_offers("librdf0") && !apt_offers(package))
    skip(concat("this distribution has no package ", package));
  require(probe, package);
}

void skip_if_sanitized() {
  if (sanitizer_runtime()) skip("a sanitized build cannot run this");
}

}  // namespace rjl::test
