#pragma once

#include "core/base/position.h"

namespace rjl {

/// Throws if this thread's stack is nearly used up. Every recursive algorithm calls it, so that a
/// small stack or a raised depth limit gives an error and not a crash.
void ensure_stack_room(Position position = {});

}  // namespace rjl
