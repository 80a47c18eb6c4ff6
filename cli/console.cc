#include "cli/console.h"

#include <unistd.h>

#include <cinttypes>
#include <cstdio>

#include "cli/findings.h"
#include "core/base/text.h"
#include "core/io/file.h"

namespace rjl::cli {
namespace {

/// Like printable(), but does not cut a long path short, since an editor has to find the file.
std::string on_one_line(std::string_view name) {
  if (contains(name, "://")) return printable(name);
  std::string shown;
  for (size_t end; (end = name.find('/')) != std::string_view::npos;)
    shown += printable(take_front(name, end + 1));
  return shown + printable(name);
}

}  // namespace

void Console::begin_input(const std::string& name, bool is_one_of_several) {
  input_name_ = on_one_line(name);
  always_names_input_ = is_one_of_several;
}

void Console::start_progress(uint64_t input_size) {
  input_size_ = input_size;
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

void Console::print(std::string_view line) {
  const std::lock_guard lock(mutex_);
  erase_progress();
  try {
    File::duplicate(STDERR_FILENO, "standard error").write(concat(line, "\n"));
  } catch (const Error&) {
    return;  // A failure to write to standard error cannot be reported.
  }
}

void Console::report(pipeline::Severity severity, const Diagnostic& diagnostic) {
  const Position at =
      is_for_editors_ && !diagnostic.position.is_known() ? kStartOfText : diagnostic.position;
  std::string place = at.is_known() || always_names_input_ ? input_name_ : "";
  if (at.is_known()) place += concat(":", std::to_string(at.line), ":", std::to_string(at.column));
  if (!place.empty()) place += ": ";
  print(concat(is_for_editors_ ? "" : "raptor-jsonld: ", place, name_of(severity), ": ",
               diagnostic.message()));
  if (follow_up_ && follow_up_->first == diagnostic.code)
    report(pipeline::Severity::hint, std::exchange(follow_up_, {})->second);
}

}  // namespace rjl::cli
