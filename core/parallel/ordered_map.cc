#include "core/parallel/ordered_map.h"

#include <thread>

#include "core/parallel/thread_pool.h"

namespace rjl::parallel {
namespace {

/// How many results may be buffered beyond those that the workers are producing.
constexpr size_t kMostBufferedResults = 4;

}  // namespace

void OrderedMap::Result::commit(const Consumer& consume) {
  size_t done = 0;
  const auto consume_up_to = [&](size_t end) {
    if (end > done)
      consume(std::string_view(bytes).substr(done, end - done),
              !std::exchange(has_committed_bytes, true));
    done = end;
  };
  for (const Action& action : std::exchange(actions, {})) {
    consume_up_to(action.offset);
    action.run();
  }
  consume_up_to(bytes.size());
  bytes.clear();
  memory.reset();
}

void OrderedMap::run(FunctionRef<void(Worker&)> work) {
  work_ = work;
  serve(work);
  wait_for_pool();
  if (has_failed_ || !has_any_finished_) std::rethrow_exception(failure_);
}

void OrderedMap::for_each_range(size_t count, size_t grain,
                                FunctionRef<void(Worker&, Range)> work) {
  jobs_ = std::min(jobs_, (count + grain - 1) / grain);
  run([&](Worker& worker) {
    worker.start_others();
    for (size_t first; (first = worker.claim_next() * grain) < count;)
      work(worker, {first, std::min(first + grain, count)});
  });
}

void OrderedMap::submit(std::function<void(Worker&)> task) {
  std::unique_lock lock(mutex_);
  if (!has_other_workers_) has_other_workers_ = true;
  changed_.wait(lock, [this] {
    return has_failed_ || claimed_ + queue_.size() - committed_ < jobs_ + kMostBufferedResults;
  });
  if (has_failed_) std::rethrow_exception(failure_);
  queue_.push_back(std::move(task));
  if (queue_worker_count_ == jobs_) return;
  ++queue_worker_count_;
  lock.unlock();
  if (!start_worker(run_queue_)) serve(run_queue_);
}

void OrderedMap::run_queued_tasks(Worker& worker) {
  for (;; worker.end_chunk()) {
    std::unique_lock lock(mutex_);
    if (queue_.empty()) {
      --queue_worker_count_;
      return;
    }
    worker.claim_next();
    const std::function<void(Worker&)> task = std::move(queue_.front());
    queue_.pop_front();
    lock.unlock();
    task(worker);
  }
}

void OrderedMap::finish() {
  wait_for_pool();
  if (failure_) std::rethrow_exception(failure_);
}

/// Returns false if the system allows no further thread.
bool OrderedMap::start_worker(FunctionRef<void(Worker&)> work) {
  const auto count_off = [this] {
    const std::lock_guard lock(mutex_);
    --pool_thread_count_;
    changed_.notify_all();
  };
  const std::lock_guard lock(mutex_);
  const bool has_started = start_on_pool([this, work] { serve(work); }, count_off);
  pool_thread_count_ += has_started;
  return has_started;
}

void OrderedMap::wait_for_pool() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return pool_thread_count_ == 0; });
}

/// A worker that fails between its chunks just leaves the work to the others.
void OrderedMap::serve(FunctionRef<void(Worker&)> work) {
  bool has_failed_in_chunk = false;
  try {
    Worker worker(*this);
    try {
      work(worker);
      worker.end_chunk();
      has_any_finished_ = true;
    } catch (...) {
      has_failed_in_chunk = worker.has_chunk();
      // What the chunk has produced before its failure is still committed.
      if (has_failed_in_chunk) worker.wait_for_earlier_chunks();
      throw;
    }
  } catch (const Abandoned&) {
    return;
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (has_failed_) return;
    failure_ = std::current_exception();
    has_failed_ = has_failed_in_chunk;
    changed_.notify_all();
  }
}

uint64_t Worker::claim_next() {
  end_chunk();
  if (map_.has_failed_) throw OrderedMap::Abandoned();
  return *(chunk_ = map_.claimed_++);
}

bool Worker::claim(uint64_t chunk) {
  end_chunk();
  if (map_.has_failed_) throw OrderedMap::Abandoned();
  uint64_t expected = chunk;
  if (map_.claimed_.compare_exchange_strong(expected, chunk + 1)) chunk_ = chunk;
  return has_chunk();
}

void Worker::start_others() {
  if (map_.has_other_workers_ || map_.jobs_ < 2) return;
  map_.has_other_workers_ = true;
  for (size_t count = 1; count < map_.jobs_ && map_.start_worker(*map_.work_);) ++count;
}

Output& Worker::output() {
  if (!output_)
    output_.emplace([this](std::string_view bytes) { take_output(bytes); }, kMostBufferedBytes);
  return *output_;
}

void Worker::take_output(std::string_view bytes) {
  if (!has_chunk()) return;
  if (is_ending_chunk_ && !is_next_to_commit()) {
    result_->bytes += bytes;
    return;
  }
  wait_for_earlier_chunks();
  map_.consume_(bytes, !std::exchange(result_->has_committed_bytes, true));
}

void Worker::in_order(std::function<void()> action) {
  if (!has_chunk()) return;
  if (is_in_order()) return action();
  result_->actions.push_back({result_->bytes.size(), std::move(action)});
}

Reporter Worker::reporter_for(Reporter& shared) {
  return shared.deferring_to([this](std::function<void()> report) { in_order(std::move(report)); });
}

void Worker::wait_for_earlier_chunks() {
  // Most waits are shorter than falling asleep and waking up.
  constexpr int kTriesBeforeSleeping = 200;
  if (is_committing_ || !has_chunk()) return;
  const auto is_over = [this] { return is_next_to_commit() || map_.has_failed_; };
  for (int tries = 0; !is_over() && tries < kTriesBeforeSleeping; ++tries)
    std::this_thread::yield();
  if (!is_over()) {
    std::unique_lock lock(map_.mutex_);
    map_.changed_.wait(lock, is_over);
  }
  if (map_.has_failed_) throw OrderedMap::Abandoned();
  is_committing_ = true;
  result_->commit(map_.consume_);
}

/// Returns false if this worker has to commit the result itself.
bool Worker::leave_result_to_others() {
  if (is_next_to_commit()) return false;
  std::unique_ptr<Result> fresh = result_->is_empty() ? nullptr : std::make_unique<Result>();
  const std::lock_guard lock(map_.mutex_);
  if (is_next_to_commit() || (fresh && map_.buffered_result_count_ == kMostBufferedResults))
    return false;
  std::unique_ptr<Result>& buffered = map_.buffered_[*chunk_];
  if (fresh) {
    if (!output_) fresh->bytes.reserve(result_->bytes.capacity());
    buffered = std::exchange(result_, std::move(fresh));
    ++map_.buffered_result_count_;
  }
  chunk_.reset();
  return true;
}

void Worker::end_chunk() {
  is_ending_chunk_ = true;
  if (output_) output_->flush();
  is_ending_chunk_ = false;
  if (!has_chunk() || leave_result_to_others()) return;
  wait_for_earlier_chunks();
  for (;;) {
    std::unique_lock lock(map_.mutex_);
    const auto next = map_.buffered_.extract(++map_.committed_);
    if (next && next.mapped()) --map_.buffered_result_count_;
    lock.unlock();
    map_.changed_.notify_all();
    if (!next) break;
    chunk_ = next.key();
    if (next.mapped()) next.mapped()->commit(map_.consume_);
  }
  chunk_.reset();
  is_committing_ = result_->has_committed_bytes = false;
}

bool ChunkAssigner::claim_next() {
  constexpr uint64_t kFirstChunkWorthThreads = 2;
  is_in_array_ = true;
  if (!worker_.claim(++chunk_)) return false;
  if (chunk_ >= kFirstChunkWorthThreads) worker_.start_others();
  if (listener_) listener_(chunk_);
  return true;
}

void ChunkAssigner::leave_array() {
  if (!std::exchange(is_in_array_, false)) return;
  worker_.claim(++chunk_);
  if (listener_) listener_(0);
}

void parallel_for(size_t jobs, size_t count, size_t grain, FunctionRef<void(Range)> work) {
  OrderedMap(jobs).for_each_range(count, grain, [&](Worker&, Range range) { work(range); });
}

}  // namespace rjl::parallel
