#pragma once

#include <pthread.h>
#include <semaphore.h>

#include <functional>

#include "core/base/function_ref.h"

namespace rjl::librdf {

/// Work that can pause at any depth, and go on later.
///
/// It runs on a thread of its own only for that thread's stack. The owner waits while the work
/// runs, and the other way round, so the two may share whatever one thread could use.
class Coroutine {
 public:
  /// Thrown through the work from where it has paused, if it is destroyed before its end.
  struct Cancelled {};

  /// `work` must let no exception out. Work that may not pause runs to its end in the first
  /// resume(), on the owner's thread; so does any work if no thread can be had.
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
