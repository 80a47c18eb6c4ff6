#pragma once

#include <string>

#include "tests/support/process.h"

namespace rjl::test {

/// Like require(), for a language binding. One that the distribution does not have is skipped in CI
/// too.
void require_binding(const Words& probe, const std::string& package);

}  // namespace rjl::test
