#pragma once

#include <pthread.h>
#include <semaphore.h>

#include <functional>

#include "core/base/function_ref.h"

namespace rjl::librdf {

/// Work that can pause at any depth, and go on later.
///
/// The work gets a thread only so that it has a stack of its own. The owner and the work never run
/// at the same time, so they may share data without locks.
class Coroutine {
 public:
  /// pause() throws this, to unwind the work, if the coroutine is destroyed before the work has
  /// ended.
  struct Cancelled {};

  /// `work` must not let an exception out. If `may_pause` is false, or no thread can be started,
  /// the first resume() runs the work to its end on the owner's thread.
  Coroutine(std::function<void()> work, bool may_pause);
  Coroutine(const Coroutine&) = delete;
  ~Coroutine();

  /// For the owner: runs the work until it pauses or ends. Throws in the child of a fork, which
  /// lacks the thread.
  void resume();
  bool has_ended() const { return has_ended_; }

  /// For the work: lets resume() return.
  void pause();
  /// For the work: has resume() run something on the owner's thread, such as the host's callbacks.
  void ask_owner(FunctionRef<void()> errand);

 private:
  bool start_thread();

  std::function<void()> work_;
  bool may_pause_;
  /// The process that has the thread, once there is one.
  pid_t process_ = 0;
  pthread_t thread_{};
  sem_t works_turn_{};
  sem_t owners_turn_{};
  const FunctionRef<void()>* errand_ = nullptr;
  bool is_cancelled_ = false;
  bool has_ended_ = false;
};

}  // namespace rjl::librdf
