#pragma once

#include <string>
#include <vector>

namespace rjl::test {

using Words = std::vector<std::string>;

struct Run {
  /// The exit status, or 128 plus the number of the signal that ended the program.
  int status;
  std::string out;
  std::string err;

  /// Returns `out`. The test fails unless the status is 0.
  const std::string& output() const;
};

/// Runs a program with `input` as its standard input. Leading NAME=VALUE words go into its
/// environment.
Run run(const Words& command, std::string_view input = "");
/// Runs a host: a program, such as rapper, that was not built here but loads our libraries. In a
/// sanitized build it gets the sanitizer's runtime preloaded.
Run run_host(const Words& command, std::string_view input = "");
/// Runs a bash script in `folder`, as a host, with the built programs on its PATH.
Run run_script(const std::string& script, const std::string& folder);

/// Runs a host in which librdf finds our module through REDLAND_MODULE_PATH, without with-jsonld.
Run run_librdf(const Words& command);
std::string module_path();

Run run_rapper(const Words& arguments, std::string_view input = "");
/// Runs raptor-jsonld.
Run run_tool(const Words& arguments, std::string_view input = "");

/// If the command fails, skips the test for want of `package`. In CI the test fails instead.
void require(const Words& command, const std::string& package);
/// Like require(), for a language binding. One that the distribution does not have is skipped in CI
/// too.
void require_binding(const Words& probe, const std::string& package);
void skip_if_sanitized();

Words operator+(Words first, const Words& second);

}  // namespace rjl::test
