#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "core/base/error.h"

namespace rjl::cli {

/// Writes diagnostics to standard error. On a terminal, it also shows a line of progress once the
/// work has taken a second.
class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  ~Console() { stop_progress(); }

  /// If the input is one of several, every message names it, even a message without a line.
  void begin_input(const std::string& name, bool is_one_of_several);
  void end_inputs() { always_names_input_ = false; }
  /// The size is 0 if it is not known.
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
