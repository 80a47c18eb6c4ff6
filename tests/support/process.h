#pragma once

#include <string>
#include <vector>

namespace rjl::test {

using Words = std::vector<std::string>;

struct Run {
  /// 128 and the signal, if one ended it.
  int status;
  std::string out;
  std::string err;

  /// The test fails unless the status is 0.
  const std::string& output() const;
};

/// Leading NAME=VALUE words go into the environment.
Run run(const Words& command, std::string_view input = "");
/// For a program that was not built here but loads our libraries.
Run run_host(const Words& command, std::string_view input = "");
/// A shell script, run as such a host, with the built programs on its PATH.
Run run_script(const std::string& script, const std::string& folder);

/// With the module where librdf looks, and no preload.
Run run_librdf(const Words& command);
std::string module_path();

Run run_rapper(const Words& arguments, std::string_view input = "");
Run run_tool(const Words& arguments, std::string_view input = "");

/// Skips the test unless the command succeeds.
void require(const Words& command, const std::string& package);
void skip_if_sanitized();

Words operator+(Words first, const Words& second);

}  // namespace rjl::test
