#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "core/base/arena.h"
#include "core/base/function_ref.h"
#include "core/base/output.h"
#include "core/base/reporter.h"

namespace rjl::parallel {

class Worker;

/// The numbers from `first` up to, but not including, `end`.
struct Range {
  size_t first;
  size_t end;
};

/// Has workers process numbered *chunks* at the same time, and commits their results in the order
/// of the chunks. A result is bytes for the consumer, and actions such as giving a message. If a
/// chunk throws, later ones are abandoned and the caller gets the exception. So the output, the
/// messages and the error are the same on any number of threads.
class OrderedMap {
 public:
  /// Is given the bytes, and whether they are the first of their chunk. It is called on any
  /// worker's thread, but on one at a time.
  using Consumer = std::function<void(std::string_view, bool)>;

  explicit OrderedMap(size_t jobs, Consumer consume = {})
      : jobs_(jobs), consume_(std::move(consume)) {}
  OrderedMap(const OrderedMap&) = delete;
  ~OrderedMap() { wait_for_pool(); }

  // Use an object in only one of these three ways.

  /// Runs `work`, which claims its own chunks, on the calling thread. Once that calls
  /// Worker::start_others(), it also runs on `jobs - 1` threads of the pool.
  void run(FunctionRef<void(Worker&)> work);

  /// Cuts the numbers below `count` into ranges of `grain`, each of which is a chunk.
  void for_each_range(size_t count, size_t grain, FunctionRef<void(Worker&, Range)> work);

  /// Queues `task` as the next chunk for up to `jobs` threads of the pool, while the caller goes
  /// on. It blocks while many chunks are uncommitted.
  void submit(std::function<void(Worker&)> task);
  /// Returns once all submitted chunks are committed.
  void finish();

 private:
  friend class Worker;

  /// Unwinds a worker after an earlier chunk has failed.
  struct Abandoned {};

  /// What a chunk has produced, and is not yet committed.
  struct Result {
    struct Action {
      /// How many of the bytes come before it.
      size_t offset;
      std::function<void()> run;
    };

    void commit(const Consumer& consume);
    bool is_empty() const { return bytes.empty() && actions.empty(); }

    std::string bytes;
    std::vector<Action> actions;
    Arena memory;
    bool has_committed_bytes = false;
  };

  bool start_worker(FunctionRef<void(Worker&)> work);
  void serve(FunctionRef<void(Worker&)> work);
  void run_queued_tasks(Worker& worker);
  void wait_for_pool();

  size_t jobs_;
  Consumer consume_;
  std::optional<FunctionRef<void(Worker&)>> work_;
  std::function<void(Worker&)> run_queue_ = [this](Worker& worker) { run_queued_tasks(worker); };
  bool has_other_workers_ = false;
  std::atomic<uint64_t> claimed_ = 0;
  std::atomic<uint64_t> committed_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::atomic<bool> has_any_finished_ = false;

  /// Guards the members below.
  std::mutex mutex_;
  std::condition_variable changed_;
  /// The results of chunks that have ended before an earlier one. A null result is empty.
  std::map<uint64_t, std::unique_ptr<Result>> buffered_;
  size_t buffered_result_count_ = 0;
  std::deque<std::function<void(Worker&)>> queue_;
  size_t queue_worker_count_ = 0;
  size_t pool_thread_count_ = 0;
  std::exception_ptr failure_;
};

/// One thread's view of an OrderedMap. What a worker produces outside a chunk is dropped.
class Worker {
 public:
  /// A worker whose result is larger than this blocks until all earlier chunks are committed.
  static constexpr size_t kMostBufferedBytes = size_t{1} << 20;

  Worker(const Worker&) = delete;

  /// Ends the current chunk, and claims the first that nobody has claimed.
  uint64_t claim_next();
  /// The same for workers that all count through the same chunks. Returns false if another worker
  /// has claimed this one.
  bool claim(uint64_t chunk);
  /// Commits the result, or leaves that to the worker that commits the chunk before, so that a slow
  /// core does not hold up a quick one.
  void end_chunk();
  bool has_chunk() const { return chunk_.has_value(); }

  /// Starts the other workers, unless they have been started.
  void start_others();

  /// Takes bytes for the consumer.
  Output& output();
  /// The uncommitted bytes, for a caller that appends to them in place of using output().
  std::string& buffer() { return result_->bytes; }
  /// Has `action` run at this place in the order of all results. That may be on another thread,
  /// after this worker has ended, so the action must refer to nothing of the worker's.
  void in_order(std::function<void()> action);
  /// Memory that lasts until the actions of this chunk have run.
  Arena& memory() { return result_->memory; }
  /// A reporter for this worker, whose messages reach `shared` in order.
  Reporter reporter_for(Reporter& shared);

  /// Whether all earlier results are committed, so that in_order() runs an action at once.
  bool is_in_order() const { return is_committing_ || !map_.has_other_workers_; }
  /// Blocks until is_in_order() holds.
  void wait_for_earlier_chunks();

 private:
  friend class OrderedMap;
  using Result = OrderedMap::Result;

  explicit Worker(OrderedMap& map) : map_(map) {}

  bool is_next_to_commit() const { return map_.committed_ == chunk_; }
  void take_output(std::string_view bytes);
  bool leave_result_to_others();

  OrderedMap& map_;
  std::optional<uint64_t> chunk_;
  std::unique_ptr<Result> result_ = std::make_unique<Result>();
  std::optional<Output> output_;
  bool is_committing_ = false;
  bool is_ending_chunk_ = false;
};

/// Assigns the chunks of large arrays to one worker, where all workers walk the same document, each
/// with objects of its own. In a large array, a worker visits only the chunks that it claims. All
/// else is *common* work, which every worker does and one worker's result is kept of. So no state
/// may be carried out of a chunk, since the other workers would lack it.
class ChunkAssigner {
 public:
  explicit ChunkAssigner(Worker& worker) : worker_(worker) { worker_.claim(0); }

  /// Moves on to the next chunk of an array. Returns false if another worker has claimed it.
  bool claim_next();
  /// Moves on to common work.
  void leave_array();
  bool is_in_array() const { return is_in_array_; }

  /// The listener is told the number of each claimed chunk of an array, and 0 for common work.
  void set_listener(std::function<void(uint64_t)> listener) { listener_ = std::move(listener); }

 private:
  Worker& worker_;
  std::function<void(uint64_t)> listener_;
  uint64_t chunk_ = 0;
  bool is_in_array_ = false;
};

/// Calls `work` on up to `jobs` threads, with ranges of `grain` that cover the numbers below
/// `count`. If calls throw, the exception of the first range is thrown.
void parallel_for(size_t jobs, size_t count, size_t grain, FunctionRef<void(Range)> work);

}  // namespace rjl::parallel
