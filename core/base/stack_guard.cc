#include "core/base/stack_guard.h"

#include <pthread.h>

#include "core/base/error.h"

namespace rjl {
namespace {

/// Enough for what runs below the deepest frame: a handler, a TLS handshake, an unwinder.
constexpr uintptr_t kReserve = uintptr_t{64} * 1024;
constexpr uintptr_t kUnknown = 1;

uintptr_t find_stack_end() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return kUnknown;
  void* lowest = nullptr;
  size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return lowest ? reinterpret_cast<uintptr_t>(lowest) : kUnknown;
}

}  // namespace

void ensure_stack_room(Position position) {
  thread_local uintptr_t stack_end = 0;
  if (stack_end == 0) stack_end = find_stack_end();
  // On a stack that is not the thread's own, such as a fiber's, the difference is huge.
  if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - stack_end >= kReserve) return;
  throw Error(ErrorCode::limit_exceeded,
              "the nesting depth is too great for this thread's stack; give it a larger one",
              position);
}

}  // namespace rjl
