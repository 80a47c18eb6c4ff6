#pragma once

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string>

namespace rjl::cli {

/// While this object lives, a signal that ends the program first removes the file at `path`, unless
/// that is empty.
class RemovalOnSignal {
 public:
  explicit RemovalOnSignal(std::string path) : own_path_(std::move(path)) {
    if (own_path_.empty()) return;
    path_ = own_path_.c_str();
    for (const int number :
         {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2, SIGABRT}) {
      if (std::signal(number, remove_and_end) == SIG_IGN) std::signal(number, SIG_IGN);
    }
  }
  RemovalOnSignal(const RemovalOnSignal&) = delete;
  ~RemovalOnSignal() { path_ = nullptr; }

 private:
  static void remove_and_end(int number) {
    if (const char* path = path_) unlink(path);
    std::signal(number, SIG_DFL);
    std::raise(number);
  }

  std::string own_path_;
  static inline std::atomic<const char*> path_;
};

}  // namespace rjl::cli
