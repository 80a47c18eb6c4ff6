#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "core/pipeline/inputs.h"

namespace rjl::cli {

/// Writes diagnostics to standard error, and a line of progress.
class Console final : public pipeline::Monitor {
 public:
  Console() = default;
  Console(const Console&) = delete;
  ~Console() override { stop_progress(); }

  /// If the input is one of several, every message names it, even a message without a line.
  void begin_input(const std::string& name, bool is_one_of_several) override;
  void end_inputs() override { always_names_input_ = false; }
  void report(pipeline::Severity severity, const Diagnostic& diagnostic) override;
  /// Has `hint` follow the first warning with this code.
  void hint_after(std::string_view code, Diagnostic hint) { follow_up_ = {code, std::move(hint)}; }
  void print(std::string_view line);

  /// From now on, each message starts with file:line:column.
  void report_for_editors() { is_for_editors_ = true; }

  /// Shows progress once the work has taken a second. The size is 0 if it is not known.
  void start_progress(uint64_t input_size);
  void count_read(size_t bytes) override { read_.fetch_add(bytes, std::memory_order_relaxed); }
  void count_written(size_t bytes) { written_.fetch_add(bytes, std::memory_order_relaxed); }
  void stop_progress();

 private:
  void show_progress();
  void erase_progress();

  std::mutex mutex_;
  std::condition_variable stopping_;
  std::string input_name_;
  bool always_names_input_ = false;
  bool is_for_editors_ = false;
  std::optional<std::pair<std::string_view, Diagnostic>> follow_up_;
  uint64_t input_size_ = 0;
  bool is_stopped_ = false;
  bool is_progress_shown_ = false;
  std::atomic<uint64_t> read_ = 0;
  std::atomic<uint64_t> written_ = 0;
  std::thread thread_;
};

}  // namespace rjl::cli
