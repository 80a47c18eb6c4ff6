#pragma once

#include "tests/support/process.h"

namespace rjl::test {

/// Whether a ScopedLargeSize is at work, which no other process would see.
bool has_unusual_large_size();

/// Runs raptor-jsonld. With an unusual large size, it does the command's work in this process
/// instead, on two threads. The words are the command, one input, and options with a value or none.
Run run_operation(const Words& words);

}  // namespace rjl::test
