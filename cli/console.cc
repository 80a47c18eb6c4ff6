#include "cli/console.h"

#include <unistd.h>

#include <cinttypes>
#include <cstdio>

#include "core/base/text.h"

namespace rjl::cli {

void Console::begin_input(const std::string& name, uint64_t size) {
  const std::lock_guard lock(mutex_);
  input_name_ = name == "-" ? "standard input" : printable(name);
  input_size_ = size;
  read_ = 0;
  if (!thread_.joinable() && !is_stopped_ && isatty(STDERR_FILENO))
    thread_ = std::thread([this] { show_progress(); });
}

void Console::show_progress() {
  using namespace std::chrono_literals;
  constexpr double kMegabyte = 1e6;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto pause = 1000ms; !stopping_.wait_for(lock, pause, [this] { return is_stopped_; });
       pause = 250ms) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::fprintf(stderr, "\r\033[Kraptor-jsonld: %.1f MB read",
                 static_cast<double>(read_) / kMegabyte);
    if (input_size_ > 0)
      std::fprintf(stderr, " (%" PRIu64 "%%)", std::min<uint64_t>(read_ * 100 / input_size_, 100));
    std::fprintf(stderr, ", %.1f MB written, %.0f s", static_cast<double>(written_) / kMegabyte,
                 elapsed.count());
    is_progress_shown_ = true;
  }
  erase_progress();
}

void Console::erase_progress() {
  if (std::exchange(is_progress_shown_, false)) std::fputs("\r\033[K", stderr);
}

void Console::stop_progress() {
  {
    const std::lock_guard lock(mutex_);
    is_stopped_ = true;
  }
  stopping_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void Console::report(std::string_view severity, const Diagnostic& diagnostic) {
  const std::lock_guard lock(mutex_);
  erase_progress();
  const Position at = diagnostic.position;
  const std::string place = at.is_known() ? concat(input_name_, ":", std::to_string(at.line), ":",
                                                   std::to_string(at.column), ": ")
                                          : "";
  std::fputs(concat("raptor-jsonld: ", place, severity, ": ", diagnostic.message(), "\n").c_str(),
             stderr);
}

}  // namespace rjl::cli
