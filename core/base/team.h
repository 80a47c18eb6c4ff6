#pragma once

#include <pthread.h>

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "core/base/function_ref.h"

namespace rjl {

/// Threads that run one function, and share its work as numbered *turns*. A member claims a turn,
/// prepares its result, waits until all earlier turns have ended, and then hands the result on. So
/// results come in the same order on any number of threads, and so does the first exception.
///
/// The calling thread is the first member. No other starts until one calls recruit().
class Team {
 public:
  class Member {
   public:
    /// Claims the first turn that nobody has claimed.
    void claim_next();
    /// For members that all count through the same turns. False if another was there first.
    bool claim(uint64_t turn);
    /// The turn that this member has claimed and not yet ended.
    std::optional<uint64_t> turn() const { return turn_; }

    /// Whether all earlier turns have ended.
    bool is_due() const { return team_.ended_ == turn_; }
    /// Returns once all earlier turns have ended.
    void wait_for_turn();
    /// Waits for the turn, and ends it.
    void end_turn();
    /// Has `hand_on` run when the turn is due, and the turn ended. If it is not due yet, the member
    /// that ends the turn before does that, so a slow core does not hold up a quick one. `hand_on`
    /// must therefore refer to nothing of this member's.
    void leave_turn(std::function<void()> hand_on);

    /// Starts the other members, unless they have been started.
    void recruit();
    bool is_alone() const { return !team_.has_recruited_; }

   private:
    friend class Team;
    explicit Member(Team& team) : team_(team) {}

    Team& team_;
    std::optional<uint64_t> turn_;
  };

  /// Runs `work` on up to `size` threads, and returns when all have ended. If a turn ends in an
  /// exception, later turns are abandoned, and the exception is thrown here.
  static void run(size_t size, FunctionRef<void(Member&)> work);

 private:
  /// Unwinds a member after an earlier turn has failed.
  struct Abandoned {};

  Team(size_t size, FunctionRef<void(Member&)> work) : size_(size), work_(work) {}

  void serve();
  void fail(Member& member, const std::exception_ptr& failure);

  size_t size_;
  FunctionRef<void(Member&)> work_;
  std::vector<std::thread> threads_;
  bool has_recruited_ = false;
  std::atomic<uint64_t> claimed_ = 0;
  std::atomic<uint64_t> ended_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::atomic<bool> has_any_finished_ = false;
  std::mutex mutex_;
  std::condition_variable turn_ended_;
  std::map<uint64_t, std::function<void()>> left_turns_;
  std::exception_ptr failure_;
};

/// For a thread that has just been made. On a virtual machine, Linux can leave it on its maker's
/// core for 20 ms while other cores are idle. It is free to move on afterwards.
void move_to_another_core(pthread_t thread);

/// Calls `work` with each number below `count`, on up to `jobs` threads. If calls throw, the
/// exception of the lowest number is thrown.
void for_each_in_parallel(size_t jobs, size_t count, FunctionRef<void(size_t)> work);

}  // namespace rjl
