#include "core/base/team.h"

#include <system_error>
#include <utility>

namespace rjl {

void Team::Member::claim_next() {
  if (team_.has_failed_) throw Abandoned();
  turn_ = team_.claimed_++;
}

bool Team::Member::claim(uint64_t turn) {
  if (team_.has_failed_) throw Abandoned();
  uint64_t expected = turn;
  if (team_.claimed_.compare_exchange_strong(expected, turn + 1)) turn_ = turn;
  return turn_.has_value();
}

void Team::Member::wait_for_turn() {
  // Most waits are shorter than falling asleep and waking up.
  constexpr int kTriesBeforeSleeping = 200;
  const auto is_over = [this] { return is_due() || team_.has_failed_; };
  for (int tries = 0; !is_over() && tries < kTriesBeforeSleeping; ++tries)
    std::this_thread::yield();
  if (!is_over()) {
    std::unique_lock lock(team_.mutex_);
    team_.turn_ended_.wait(lock, is_over);
  }
  if (team_.has_failed_) throw Abandoned();
}

void Team::Member::end_turn() {
  wait_for_turn();
  for (;;) {
    std::unique_lock lock(team_.mutex_);
    const auto left = team_.left_turns_.extract(++team_.ended_);
    lock.unlock();
    if (!left) break;
    turn_ = left.key();
    left.mapped()();
  }
  turn_.reset();
  team_.turn_ended_.notify_all();
}

void Team::Member::leave_turn(std::function<void()> hand_on) {
  constexpr size_t kMostLeftTurns = 4;
  {
    const std::lock_guard lock(team_.mutex_);
    if (!is_due() && team_.left_turns_.size() < kMostLeftTurns) {
      team_.left_turns_.emplace(*std::exchange(turn_, std::nullopt), std::move(hand_on));
      return;
    }
  }
  wait_for_turn();
  hand_on();
  end_turn();
}

void Team::Member::recruit() {
  if (team_.has_recruited_ || team_.size_ < 2) return;
  team_.threads_.reserve(team_.size_);
  team_.has_recruited_ = true;
  try {
    while (team_.threads_.size() + 1 < team_.size_)
      move_to_another_core(team_.threads_.emplace_back(&Team::serve, &team_).native_handle());
  } catch (const std::system_error&) {
    return;  // The members that the system has allowed do all the work.
  }
}

void Team::run(size_t size, FunctionRef<void(Member&)> work) {
  Team team(size, work);
  if (size < 2) {
    Member only(team);
    return work(only);
  }
  team.serve();
  for (std::thread& thread : team.threads_) thread.join();
  if (team.has_failed_ || !team.has_any_finished_) std::rethrow_exception(team.failure_);
}

void Team::serve() {
  Member member(*this);
  try {
    try {
      work_(member);
      has_any_finished_ = true;
    } catch (const Abandoned&) {
      throw;
    } catch (...) {
      fail(member, std::current_exception());
    }
  } catch (const Abandoned&) {
    return;
  }
}

/// A member that fails between its turns just leaves the work to the others.
void Team::fail(Member& member, const std::exception_ptr& failure) {
  if (member.turn_) member.wait_for_turn();
  const std::lock_guard lock(mutex_);
  if (has_failed_) return;
  failure_ = failure;
  has_failed_ = member.turn_.has_value();
  turn_ended_.notify_all();
}

void move_to_another_core(pthread_t thread) {
  cpu_set_t allowed;
  const int current = sched_getcpu();
  if (current < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(current, &others);
  if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
    pthread_setaffinity_np(thread, sizeof allowed, &allowed);
}

void for_each_in_parallel(size_t jobs, size_t count, FunctionRef<void(size_t)> work) {
  std::atomic<size_t> next = 0;
  std::vector<std::exception_ptr> failures(count);
  if (jobs < 2) {
    for (size_t number = 0; number < count; ++number) work(number);
    return;
  }
  Team::run(std::min(jobs, count), [&](Team::Member& member) {
    member.recruit();
    for (size_t number; (number = next++) < count;) {
      try {
        work(number);
      } catch (...) {
        failures[number] = std::current_exception();
      }
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace rjl
