#pragma once

#include "tests/support/test.h"

namespace rjl::test {

/// Whether two N-Quads texts hold the same statements, ignoring blank node labels, order and
/// repeats.
bool is_same_dataset(std::string_view a, std::string_view b);

/// Inline, so that the fuzz targets can link is_same_dataset() without CppUnit.
inline void check_same_dataset(std::string_view expected, std::string_view actual,
                               const CppUnit::SourceLine& line) {
  if (!is_same_dataset(expected, actual)) check_equal(expected, actual, line);
}

}  // namespace rjl::test

#define CHECK_DATASET(expected, actual) \
  rjl::test::check_same_dataset(expected, actual, CPPUNIT_SOURCELINE())
