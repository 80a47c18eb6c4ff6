#pragma once

#include "tests/support/test.h"

namespace rjl::test {

/// Whether two N-Quads texts hold the same statements, ignoring blank node labels, order, repeats
/// and the case of language tags.
bool is_same_dataset(std::string_view a, std::string_view b);

void check_same_dataset(std::string_view expected, std::string_view actual,
                        const CppUnit::SourceLine& line);

}  // namespace rjl::test

#define CHECK_DATASET(expected, actual) \
  rjl::test::check_same_dataset(expected, actual, CPPUNIT_SOURCELINE())
