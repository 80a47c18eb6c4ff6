#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace rjl {

/// Threads that take tasks in the order in which they are given. They stay for the next task, so
/// that a codec's tables stay in the cache of one core. The destructor waits for every task.
class SideThreads {
 public:
  /// No thread starts before there is a task for it.
  explicit SideThreads(size_t most) : most_(most) {}
  SideThreads(const SideThreads&) = delete;
  ~SideThreads();

  /// If the system allows no thread, the task runs at once.
  std::future<void> start(std::packaged_task<void()> task);

 private:
  void serve();

  size_t most_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::packaged_task<void()>> tasks_;
  bool is_ending_ = false;
};

}  // namespace rjl
