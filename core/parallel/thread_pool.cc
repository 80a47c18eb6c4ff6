#include "core/parallel/thread_pool.h"

#include <pthread.h>

#include <condition_variable>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>

namespace rjl::parallel {
namespace {

/// On a virtual machine, Linux can leave a new thread on its creator's core for 20 ms while other
/// cores are idle. The thread is free to move again afterwards.
void move_to_another_core(pthread_t thread) {
  cpu_set_t allowed;
  const int current = sched_getcpu();
  if (current < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(current, &others);
  if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
    pthread_setaffinity_np(thread, sizeof allowed, &allowed);
}

class ThreadPool {
 public:
  struct Task {
    std::function<void()> run;
    std::function<void()> on_done;
  };

  bool start(Task task) {
    const std::lock_guard lock(mutex_);
    if (Slot* const slot = idle_) {
      idle_ = slot->next_idle;
      slot->task = std::move(task);
      slot->filled.notify_one();
      return true;
    }
    try {
      std::thread thread(&ThreadPool::serve, this, std::move(task));
      move_to_another_core(thread.native_handle());
      thread.detach();
      return true;
    } catch (const std::system_error&) {
      return false;
    }
  }

 private:
  /// Where an idle thread receives its next task.
  struct Slot {
    std::optional<Task> task;
    std::condition_variable filled;
    Slot* next_idle = nullptr;
  };

  [[noreturn]] void serve(Task task) {
    for (Slot slot;;) {
      std::exchange(task.run, nullptr)();
      std::unique_lock lock(mutex_);
      slot.next_idle = std::exchange(idle_, &slot);
      lock.unlock();
      task.on_done();
      lock.lock();
      slot.filled.wait(lock, [&] { return slot.task.has_value(); });
      task = *std::exchange(slot.task, std::nullopt);
    }
  }

  std::mutex mutex_;
  /// A stack. The thread that worked last gets the next task, since its core has the warmest cache.
  Slot* idle_ = nullptr;
};

}  // namespace

bool start_on_pool(std::function<void()> task, std::function<void()> on_done) {
  // The pool is never freed, since its idle threads last until the process ends.
  static auto& pool = *new ThreadPool;
  return pool.start({std::move(task), std::move(on_done)});
}

}  // namespace rjl::parallel
