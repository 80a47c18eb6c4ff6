#include "tests/support/counted_tests.h"

#include "tests/support/files.h"
#include "tests/support/registry.h"
#include "tests/support/test.h"

namespace rjl::test {

void add_counted_tests(const std::string& suite, const std::string& source, size_t count,
                       const std::function<void()>& add_tests) {
  const size_t earlier = registry().tests.size();
  std::string fault;
  try {
    add_tests();
    if (const size_t added = registry().tests.size() - earlier; added < count)
      fault = concat("it gives ", std::to_string(added), " tests, not ", std::to_string(count));
  } catch (const std::exception& error) {
    fault = error.what();
  }
  if (!fault.empty()) add_test(suite, source, [fault] { CPPUNIT_FAIL(fault); });
}

void add_shared_tests(const std::string& suite, const std::string& folder, size_t count,
                      const std::function<void()>& add_tests) {
  if (has_shared(suite, folder)) add_counted_tests(suite, shared_path(folder), count, add_tests);
}

}  // namespace rjl::test
