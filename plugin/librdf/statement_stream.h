#pragma once

#include <pthread.h>
#include <semaphore.h>

#include <functional>

#include "core/base/function_ref.h"
#include "core/io/spool.h"
#include "plugin/librdf/input_argument.h"
#include "plugin/librdf/parse_host.h"

namespace rjl::librdf {

/// Runs work that can pause at any depth, and resume later.
///
/// The work gets a thread only so that it has a stack of its own. The owner and the work never run
/// at the same time, so they may share data without locks.
class Coroutine {
 public:
  /// pause() throws this, to unwind the work, if the coroutine is destroyed before the work has
  /// ended.
  struct Cancelled {};

  /// `work` must not let an exception out. If `may_pause` is false, or no thread can be started,
  /// the first resume() runs the work to its end on the owner's thread.
  Coroutine(std::function<void()> work, bool may_pause);
  Coroutine(const Coroutine&) = delete;
  ~Coroutine();

  /// The owner calls this to run the work until it pauses or ends. Throws in the child of a fork,
  /// which lacks the thread.
  void resume();
  bool has_ended() const { return has_ended_; }

  /// The work calls this to let resume() return.
  void pause();
  /// The work calls this to have resume() run something on the owner's thread, such as the host's
  /// callbacks.
  void run_on_owner(FunctionRef<void()> callback);

 private:
  bool start_thread();

  std::function<void()> work_;
  bool may_pause_;
  /// The process that has the thread, once there is one.
  pid_t process_ = 0;
  pthread_t thread_{};
  sem_t work_may_run_{};
  sem_t owner_may_run_{};
  const FunctionRef<void()>* callback_ = nullptr;
  bool is_cancelled_ = false;
  bool has_ended_ = false;
};

/// One document as a librdf stream. It is parsed one batch of statements ahead of the consumer. A
/// message is logged when the consumer reaches its place among the statements.
class StatementStream final : private ParseHost {
 public:
  using Bytes = std::variant<std::shared_ptr<const File>, std::unique_ptr<HandleReader>, Spool>;

  StatementStream(ParseSetup setup, Bytes bytes);

  /// Moves to the first statement, or the next. Returns false at the end.
  bool advance();

  /// Wraps a stream, which must have been advanced once, in a librdf_stream that owns it. Returns
  /// null if memory has run out.
  static librdf_stream* hand_over(std::unique_ptr<StatementStream> stream);

 private:
  /// A statement or, if `triple` is null, the place at which to log the report's next message.
  struct Event {
    StatementHandle triple;
    TermHandle context;
  };

  bool is_small() const;
  void produce() noexcept;
  void supply(const ByteSink& sink);
  void log_failure() noexcept;

  bool deliver(raptor_statement& statement) override;
  void log(raptor_log_level level, const Diagnostic& diagnostic) override;
  bool filter_refuses(raptor_uri& uri) override;

  Bytes bytes_;
  std::deque<Event> events_;
  Event current_;
  /// This member comes last, so that it is destroyed before everything that its work uses.
  Coroutine producer_;
};

}  // namespace rjl::librdf
