#pragma once

#include <functional>

namespace rjl::parallel {

/// The size of each thread's stack. It is that of the main thread, so that a worker can nest as
/// deep.
size_t thread_stack_size();

/// Runs `task` on a thread of the process's one pool, which starts a thread if none is idle. Then
/// `on_done` runs, once that thread can be given another task. Neither may throw.
///
/// Returns false, and runs nothing, if the system allows no further thread. The pool starts no
/// thread before it is first used, so a host that asks for one job never gets any.
bool start_on_pool(std::function<void()> task, std::function<void()> on_done);

}  // namespace rjl::parallel
