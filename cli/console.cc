#include "cli/console.h"

#include <unistd.h>

#include <cinttypes>
#include <cstdio>

#include "core/base/text.h"

namespace rjl::cli {

void Console::begin_input(const std::string& name, bool is_one_of_several) {
  const std::lock_guard lock(mutex_);
  input_name_ = name == "-" ? "standard input" : printable(name);
  always_names_input_ = is_one_of_several;
  input_size_ = 0;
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
    if (const uint64_t size = input_size_)
      std::fprintf(stderr, " (%" PRIu64 "%%)", std::min<uint64_t>(read_ * 100 / size, 100));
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
  std::string place = at.is_known() || always_names_input_ ? input_name_ : "";
  if (at.is_known()) place += concat(":", std::to_string(at.line), ":", std::to_string(at.column));
  if (!place.empty()) place += ": ";
  std::fputs(concat("raptor-jsonld: ", place, severity, ": ", diagnostic.message(), "\n").c_str(),
             stderr);
}

}  // namespace rjl::cli
