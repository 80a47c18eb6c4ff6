#include "tests/support/test.h"

#include <algorithm>

#include "tests/support/registry.h"

namespace rjl::test {
namespace {

std::string shortened(std::string_view text) {
  constexpr size_t kLongest = 2000;
  return concat(text.substr(0, kLongest), text.size() > kLongest ? "..." : "");
}

}  // namespace

Registry& registry() {
  static Registry the_registry;
  return the_registry;
}

void add_test(const std::string& suite, const std::string& name, std::function<void()> body) {
  registry().tests.push_back({suite, name, std::move(body)});
}

bool add_generator(std::function<void()> add_tests) {
  registry().generators.push_back(std::move(add_tests));
  return true;
}

void skip(const std::string& reason) { throw Skipped{reason}; }

void skip_unless_in_ci(const std::string& reason) {
  const char* const ci = getenv("CI");
  CPPUNIT_ASSERT_MESSAGE(reason + ", which CI must not skip", !ci || !*ci);
  skip(reason);
}

void check_contains(std::string_view text, std::string_view part, bool is_wanted,
                    const CppUnit::SourceLine& line) {
  if (contains(text, part) != is_wanted)
    CppUnit::Asserter::fail(
        concat(is_wanted ? "no " : "unwanted ", quote(part), " in: ", shortened(text)), line);
}

void check_equal(std::string_view expected, std::string_view actual,
                 const CppUnit::SourceLine& line) {
  if (expected != actual)
    CppUnit::Asserter::failNotEqual(shortened(expected), shortened(actual), line);
}

void check_equal(long long expected, long long actual, const CppUnit::SourceLine& line) {
  check_equal(std::to_string(expected), std::to_string(actual), line);
}

std::string failure_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const std::exception& error) {
    return error.what();
  }
  CppUnit::Asserter::fail("nothing was thrown");
}

std::string repeated(std::string_view text, size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

size_t count_lines(std::string_view text) { return std::ranges::count(text, '\n'); }

}  // namespace rjl::test
