#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "core/base/error.h"

namespace rjl::cli {

/// Standard error: diagnostics and, on a terminal, a line of progress once work has taken a second.
class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  ~Console() { stop_progress(); }

  /// Of one input among several, even a message that has no line names the input.
  void begin_input(const std::string& name, bool is_one_of_several);
  void end_inputs() { always_names_input_ = false; }
  /// 0 where it is not known.
  void set_input_size(uint64_t size) { input_size_ = size; }
  void count_read(size_t bytes) { read_.fetch_add(bytes, std::memory_order_relaxed); }
  void count_written(size_t bytes) { written_.fetch_add(bytes, std::memory_order_relaxed); }
  void stop_progress();

  void report(std::string_view severity, const Diagnostic& diagnostic);

 private:
  void show_progress();
  void erase_progress();

  std::mutex mutex_;
  std::condition_variable stopping_;
  std::string input_name_;
  bool always_names_input_ = false;
  std::atomic<uint64_t> input_size_ = 0;
  bool is_stopped_ = false;
  bool is_progress_shown_ = false;
  std::atomic<uint64_t> read_ = 0;
  std::atomic<uint64_t> written_ = 0;
  std::thread thread_;
};

}  // namespace rjl::cli
