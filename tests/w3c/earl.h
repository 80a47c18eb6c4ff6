#pragma once

#include <string>
#include <vector>

#include "tests/support/registry.h"

namespace rjl::test {

/// Ends a W3C test whose expected result we hold to be wrong. The report gives it as failed.
[[noreturn]] void skip_as_disputed(const std::string& iri, const std::string& reason);

/// An EARL report, in Turtle, of the tests that are named by the IRI of a W3C test.
std::string earl_report(const std::vector<Test>& tests);

}  // namespace rjl::test
