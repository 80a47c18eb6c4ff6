#pragma once

#include <string>
#include <vector>

#include "tests/support/registry.h"

namespace rjl::test {

/// An EARL report, in Turtle, of the tests that are named by the IRI of a W3C test.
std::string earl_report(const std::vector<Test>& tests);

}  // namespace rjl::test
