#include "core/parallel/thread_pool.h"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <optional>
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
    auto start = std::make_unique<Start>(Start{*this, std::move(task)});
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, thread_stack_size());
    pthread_t thread{};
    const int failure = pthread_create(&thread, &attributes, begin, start.get());
    pthread_attr_destroy(&attributes);
    if (failure != 0) return false;
    static_cast<void>(start.release());  // NOLINT(bugprone-unused-return-value): the thread owns it
    move_to_another_core(thread);
    pthread_detach(thread);
    return true;
  }

 private:
  /// Where an idle thread receives its next task.
  struct Slot {
    std::optional<Task> task;
    std::condition_variable filled;
    Slot* next_idle = nullptr;
  };

  struct Start {
    ThreadPool& pool;
    Task task;
  };

  static void* begin(void* argument) {
    Start start = std::move(*std::unique_ptr<Start>(static_cast<Start*>(argument)));
    start.pool.serve(std::move(start.task));
  }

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

size_t thread_stack_size() {
  constexpr rlim_t kSmallest = rlim_t{1} << 20;
  constexpr rlim_t kLargest = rlim_t{1} << 30;
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  return std::clamp(limit.rlim_cur, kSmallest, kLargest);
}

bool start_on_pool(std::function<void()> task, std::function<void()> on_done) {
  // The pool is never freed, since its idle threads last until the process ends.
  static auto& pool = *new ThreadPool;
  return pool.start({std::move(task), std::move(on_done)});
}

}  // namespace rjl::parallel
