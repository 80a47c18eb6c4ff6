#pragma once

#include <cppunit/TestAssert.h>

#include <functional>
#include <string>
#include <string_view>

#include "core/base/text.h"

namespace rjl::test {

/// Adds a CppUnit test case to the suite of that name.
void add_test(const std::string& suite, const std::string& name, std::function<void()> body);

/// Has `add_tests` called just before the tests run, for suites that are made from files. Returns
/// true, so that the call can initialise a constant at file scope.
bool add_generator(std::function<void()> add_tests);

/// Skips a test for want of something that CI must have. If $CI is set, the test fails instead.
[[noreturn]] void skip_unless_in_ci(const std::string& reason);
/// Ends a test as skipped. The summary gives the reason.
[[noreturn]] void skip(const std::string& reason);

void check_contains(std::string_view text, std::string_view part, bool is_wanted,
                    const CppUnit::SourceLine& line);
void check_equal(std::string_view expected, std::string_view actual,
                 const CppUnit::SourceLine& line);
void check_equal(long long expected, long long actual, const CppUnit::SourceLine& line);

inline void check_equal(std::integral auto expected, std::integral auto actual,
                        const CppUnit::SourceLine& line) {
  check_equal(static_cast<long long>(expected), static_cast<long long>(actual), line);
}

/// The message of what `work` throws; the test fails if it throws nothing.
std::string failure_of(const std::function<void()>& work);

std::string repeated(std::string_view text, size_t times);
size_t count_lines(std::string_view text);

}  // namespace rjl::test

#define TEST(suite, name)                                                                   \
  static void suite##_##name();                                                             \
  static const bool is_added_##suite##_##name =                                             \
      rjl::test::add_generator([] { rjl::test::add_test(#suite, #name, suite##_##name); }); \
  static void suite##_##name()

#define CHECK(condition) CPPUNIT_ASSERT(condition)
#define CHECK_EQUAL(expected, actual) rjl::test::check_equal(expected, actual, CPPUNIT_SOURCELINE())
#define CHECK_CONTAINS(text, part) rjl::test::check_contains(text, part, true, CPPUNIT_SOURCELINE())
#define CHECK_LACKS(text, part) rjl::test::check_contains(text, part, false, CPPUNIT_SOURCELINE())
