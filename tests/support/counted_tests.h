#pragma once

#include <functional>
#include <string>

// Tests that are made from files would pass in silence if the files were gone.
namespace rjl::test {

/// Calls `add_tests`. Adds a failing test to `suite` if that throws, or adds fewer than `count`.
/// `source` names the files in the failure.
void add_counted_tests(const std::string& suite, const std::string& source, size_t count,
                       const std::function<void()>& add_tests);

/// The same for other people's tests in shared_path(folder), which has_shared() may find absent.
void add_shared_tests(const std::string& suite, const std::string& folder, size_t count,
                      const std::function<void()>& add_tests);

}  // namespace rjl::test
