// usage: run-tests [--earl=FILE] [--part=INDEX/COUNT] [--without=SUITE]... [SUITE...]
#include <cppunit/CompilerOutputter.h>
#include <cppunit/TestCase.h>
#include <cppunit/TestResult.h>
#include <cppunit/TestResultCollector.h>

#include <csignal>
#include <iostream>
#include <map>
#include <set>
#include <span>

#include "core/base/text.h"
#include "core/io/file.h"
#include "tests/support/files.h"
#include "tests/support/large_size.h"
#include "tests/support/registry.h"
#include "tests/support/test.h"
#include "tests/w3c/earl.h"

namespace rjl::test {
namespace {

/// How many tests were skipped, for each suite and reason.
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

/// Ensures that no test depends on the user's settings, touches their cache, or uses their proxy.
void isolate(const Scratch& home) {
  for (const char* variable :
       {"RAPTOR_JSONLD_OPTIONS", "REDLAND_MODULE_PATH", "http_proxy", "https_proxy", "HTTPS_PROXY",
        "all_proxy", "ALL_PROXY", "no_proxy", "NO_PROXY", "SSL_CERT_FILE", "CURL_CA_BUNDLE"}) {
    unsetenv(variable);
  }
  setenv("XDG_CACHE_HOME", home.path().c_str(), 1);
  std::signal(SIGPIPE, SIG_IGN);
}

/// Large arrays and objects take another path through the code, which does not hold them in memory.
/// This adds these suites again, as SUITE-large, with every array and object forced down that path.
void repeat_with_everything_large(const std::set<std::string>& suites) {
  for (const Test& test : std::vector<Test>(registry().tests)) {
    if (!suites.contains(test.suite)) continue;
    add_test(test.suite + "-large", test.name, [body = test.body] {
      const ScopedLargeSize size(0);
      body();
    });
  }
}

struct Request {
  std::set<std::string> suites;
  std::set<std::string> suites_left_out;
  std::string earl_file;
  /// The tests are dealt out in turn to `part_count` processes, of which this is `part_index`.
  size_t part_count = 1;
  size_t part_index = 0;
};

Request read_request(std::span<char*> words) {
  Request request;
  for (const std::string_view word : words) {
    const std::string value(after(word, '='));
    if (word.starts_with("--earl=")) {
      request.earl_file = value;
    } else if (word.starts_with("--without=")) {
      request.suites_left_out.insert(value);
    } else if (word.starts_with("--part=")) {
      request.part_index = std::stoul(value);
      request.part_count = std::stoul(std::string(after(value, '/')));
    } else {
      request.suites.emplace(word);
    }
  }
  return request;
}

/// Complains of each name that is not that of a suite.
bool are_suites(const std::set<std::string>& names) {
  std::set<std::string> known;
  for (const Test& test : registry().tests) known.insert(test.suite);
  bool are_known = true;
  for (const std::string& name : names) {
    if (known.contains(name)) continue;
    std::cerr << "run-tests: there is no suite named " << name << "; the suites are:";
    for (const std::string& suite : known) std::cerr << ' ' << suite;
    std::cerr << '\n';
    are_known = false;
  }
  return are_known;
}

int run_suites(const Request& request) {
  const Scratch home;
  isolate(home);
  for (const auto& add_tests : registry().generators) add_tests();
  const std::set<std::string> repeated{"w3c",        "w3c-1.0", "cases", "real",
                                       "properties", "aref",    "pages"};
  repeat_with_everything_large(repeated);
  if (!are_suites(repeated) || !are_suites(request.suites) || !are_suites(request.suites_left_out))
    return 2;
  CppUnit::TestResult result;
  CppUnit::TestResultCollector collector;
  result.addListener(&collector);
  Skips skips;
  std::vector<std::unique_ptr<Case>> cases;
  std::map<Outcome, size_t> counts;
  std::string_view suite;
  size_t dealt = 0;
  for (Test& test : registry().tests) {
    if (!request.suites.empty() && !request.suites.contains(test.suite)) continue;
    if (request.suites_left_out.contains(test.suite)) continue;
    if (dealt++ % request.part_count != request.part_index) continue;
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
  return counts[Outcome::failed] > 0 || dealt == 0 ? 1 : 0;
}

}  // namespace
}  // namespace rjl::test

int main(int count, char** words) {
  using namespace rjl::test;
  const Request request = read_request({words + 1, words + count});
  const int status = run_suites(request);
  if (!request.earl_file.empty())
    rjl::replace_file(request.earl_file, earl_report(registry().tests));
  return status;
}
