// usage: run-tests [--earl FILE] [SUITE...]
#include <cppunit/CompilerOutputter.h>
#include <cppunit/TestCase.h>
#include <cppunit/TestResult.h>
#include <cppunit/TestResultCollector.h>

#include <csignal>
#include <iostream>
#include <map>
#include <set>

#include "core/base/file.h"
#include "tests/support/files.h"
#include "tests/support/registry.h"
#include "tests/w3c/earl.h"

namespace rjl::test {
namespace {

/// By suite and reason.
using Skips = std::map<std::pair<std::string, std::string>, size_t>;

class Case : public CppUnit::TestCase {
 public:
  Case(test::Test& test, Skips& skips)
      : TestCase(test.suite + "::" + test.name), test_(test), skips_(skips) {}

  void runTest() override {
    test_.outcome = Outcome::failed;
    try {
      test_.body();
      test_.outcome = Outcome::passed;
    } catch (const Skipped& skipped) {
      test_.outcome = Outcome::skipped;
      ++skips_[{test_.suite, skipped.reason}];
    }
  }

 private:
  test::Test& test_;
  Skips& skips_;
};

/// So that no test depends on the user's settings, touches their cache, or leaves this machine.
void isolate(const Scratch& home) {
  for (const char* variable :
       {"RAPTOR_JSONLD_OPTIONS", "REDLAND_MODULE_PATH", "http_proxy", "https_proxy", "HTTPS_PROXY",
        "all_proxy", "ALL_PROXY", "no_proxy", "NO_PROXY", "SSL_CERT_FILE", "CURL_CA_BUNDLE"}) {
    unsetenv(variable);
  }
  setenv("XDG_CACHE_HOME", home.path().c_str(), 1);
  std::signal(SIGPIPE, SIG_IGN);
}

int run_suites(const std::set<std::string>& suites) {
  const Scratch home;
  isolate(home);
  for (const auto& add_tests : registry().generators) add_tests();
  CppUnit::TestResult result;
  CppUnit::TestResultCollector collector;
  result.addListener(&collector);
  Skips skips;
  std::vector<std::unique_ptr<Case>> cases;
  std::map<Outcome, size_t> counts;
  std::string_view suite;
  for (Test& test : registry().tests) {
    if (!suites.empty() && !suites.contains(test.suite)) continue;
    if (std::exchange(suite, test.suite) != test.suite)
      std::cout << "Testing " << suite << std::endl;
    cases.emplace_back(std::make_unique<Case>(test, skips))->run(&result);
    ++counts[test.outcome];
  }
  CppUnit::CompilerOutputter(&collector, std::cout).printFailuresList();
  for (const auto& [what, count] : skips)
    std::cout << "Skipped in " << what.first << " (" << count << "): " << what.second << '\n';
  std::cout << counts[Outcome::passed] << " passed, " << counts[Outcome::failed] << " failed, "
            << counts[Outcome::skipped] << " skipped" << std::endl;
  return counts[Outcome::failed] > 0 || cases.empty() ? 1 : 0;
}

}  // namespace
}  // namespace rjl::test

int main(int count, char** words) {
  const bool wants_earl = count >= 3 && std::string_view(words[1]) == "--earl";
  const int status = rjl::test::run_suites({words + (wants_earl ? 3 : 1), words + count});
  if (wants_earl) rjl::replace_file(words[2], rjl::test::earl_report(rjl::test::registry().tests));
  return status;
}
