#include "core/io/side_threads.h"

#include <system_error>

#include "core/base/team.h"

namespace rjl {

SideThreads::~SideThreads() {
  {
    const std::lock_guard lock(mutex_);
    is_ending_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

std::future<void> SideThreads::start(std::packaged_task<void()> task) {
  try {
    if (threads_.size() < most_)
      move_to_another_core(threads_.emplace_back(&SideThreads::serve, this).native_handle());
  } catch (const std::system_error&) {
    most_ = threads_.size();
  }
  std::future<void> outcome = task.get_future();
  if (threads_.empty()) {
    task();
  } else {
    const std::lock_guard lock(mutex_);
    tasks_.push_back(std::move(task));
  }
  changed_.notify_one();
  return outcome;
}

void SideThreads::serve() {
  for (;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return is_ending_ || !tasks_.empty(); });
    if (tasks_.empty()) return;
    std::packaged_task<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    task();
  }
}

}  // namespace rjl
