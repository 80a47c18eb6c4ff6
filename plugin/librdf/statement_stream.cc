#include "plugin/librdf/statement_stream.h"

#include <unistd.h>

#include <utility>

#include "c_interop/cancellation.h"
#include "core/base/error.h"
#include "core/base/signals_blocked.h"

namespace rjl::librdf {
namespace {

void acquire(sem_t& semaphore) {
  const CancellationDeferred deferred;
  while (sem_wait(&semaphore) != 0) {
    // A signal has been handled.
  }
}

/// Enough statements that switching threads costs little, and few enough that Raptor's tree of URIs
/// stays small.
constexpr size_t kBatchSize = 1024;

}  // namespace

Coroutine::Coroutine(std::function<void()> work, bool may_pause)
    : work_(std::move(work)), may_pause_(may_pause) {
  sem_init(&work_may_run_, 0, 0);
  sem_init(&owner_may_run_, 0, 0);
}

Coroutine::~Coroutine() {
  if (process_ == getpid()) {
    is_cancelled_ = true;
    sem_post(&work_may_run_);
    pthread_join(thread_, nullptr);
  }
  sem_destroy(&work_may_run_);
  sem_destroy(&owner_may_run_);
}

bool Coroutine::start_thread() {
  const auto run = [](void* coroutine) -> void* {
    Coroutine& self = *static_cast<Coroutine*>(coroutine);
    acquire(self.work_may_run_);
    self.work_();
    self.has_ended_ = true;
    sem_post(&self.owner_may_run_);
    return nullptr;
  };
  // The host's signal handlers expect one of its own threads.
  const SignalsBlocked blocked;
  if (pthread_create(&thread_, nullptr, run, this) == 0) process_ = getpid();
  return process_ != 0;
}

void Coroutine::resume() {
  if (!process_ && !(may_pause_ && start_thread())) {
    const CancellationDeferred deferred;
    work_();
    has_ended_ = true;
    return;
  }
  if (process_ != getpid()) {
    has_ended_ = true;
    throw Error(ErrorCode::loading_document_failed,
                "a stream cannot be read on after a fork; open it in the process that reads it");
  }
  for (;;) {
    sem_post(&work_may_run_);
    acquire(owner_may_run_);
    if (!callback_) return;
    (*std::exchange(callback_, nullptr))();
  }
}

void Coroutine::pause() {
  if (!process_) return;
  if (!is_cancelled_) {
    sem_post(&owner_may_run_);
    acquire(work_may_run_);
  }
  if (is_cancelled_) throw Cancelled();
}

void Coroutine::run_on_owner(FunctionRef<void()> callback) {
  if (!process_) return callback();
  callback_ = &callback;
  pause();
}

StatementStream::StatementStream(ParseSetup setup, Bytes bytes)
    : ParseHost(std::move(setup)),
      bytes_(std::move(bytes)),
      producer_([this] { produce(); }, !is_small()) {
  start_parse();
}

/// A small document is parsed at once, which spares a thread.
bool StatementStream::is_small() const {
  constexpr uint64_t kMostBytes = uint64_t{64} * 1024;
  const auto size_of = [](const auto& bytes) -> std::optional<uint64_t> {
    if constexpr (requires { bytes->size(); }) {
      return bytes->size();
    } else {
      return bytes.size();
    }
  };
  return std::visit(size_of, bytes_).value_or(UINT64_MAX) <= kMostBytes;
}

void StatementStream::supply(const ByteSink& sink) {
  if (const auto* file = std::get_if<std::shared_ptr<const File>>(&bytes_))
    return (*file)->read_to(sink);
  if (const auto* spool = std::get_if<Spool>(&bytes_)) return spool->replay(0, spool->size(), sink);
  HandleReader& handle = *std::get<std::unique_ptr<HandleReader>>(bytes_);
  for (std::string_view piece;;) {
    // A handle may be locked by the owner's thread, or be served by the host's own functions.
    producer_.run_on_owner([&] { piece = handle.next_piece(); });
    if (piece.empty()) return handle.throw_if_failed();
    sink(piece);
  }
}

void StatementStream::produce() noexcept {
  try {
    supply([this](std::string_view piece) {
      parse_->read(piece, false);
      // The statements so far are handed over first, since the next piece may be slow to arrive.
      if (!events_.empty()) producer_.pause();
    });
    parse_->read({}, true);
  } catch (const Coroutine::Cancelled&) {
    return;
  } catch (...) {
    log_failure();
  }
  parse_.reset();
}

void StatementStream::log_failure() noexcept {
  const CancellationDeferred deferred;
  try {
    log(RAPTOR_LOG_LEVEL_ERROR, describe_current_exception());
  } catch (const std::exception&) {
    // The error has been counted, and no more can be done.
  }
}

bool StatementStream::deliver(raptor_statement& statement) {
  events_.push_back({triple_of(statement), share(statement.graph)});
  if (events_.size() >= kBatchSize) producer_.pause();
  return true;
}

void StatementStream::log(raptor_log_level level, const Diagnostic& diagnostic) {
  ParseHost::log(level, diagnostic);
  events_.emplace_back();
}

bool StatementStream::filter_refuses(raptor_uri& uri) {
  bool is_refused = true;
  producer_.run_on_owner([&] { is_refused = ParseHost::filter_refuses(uri); });
  return is_refused;
}

/// The current statement is kept until there is another, since librdf still points to it if the log
/// handler longjmps out.
bool StatementStream::advance() {
  while (!events_.empty() || !producer_.has_ended()) {
    if (events_.empty()) {
      try {
        producer_.resume();
      } catch (...) {
        if (is_thread_ending()) throw;
        log_failure();
      }
    } else if (events_.front().triple) {
      current_ = std::move(events_.front());
      events_.pop_front();
      return true;
    } else {
      events_.pop_front();
      setup_.report->log_next();
    }
  }
  current_ = {};
  return false;
}

librdf_stream* StatementStream::hand_over(std::unique_ptr<StatementStream> stream) {
  static constexpr auto kOf = [](void* self) { return static_cast<StatementStream*>(self); };
  librdf_stream* const result = IN_LIBRDF(librdf_new_stream)(
      stream->setup_.world.handle, stream.get(),
      [](void* self) { return kOf(self)->current_.triple ? 0 : 1; },
      [](void* self) { return kOf(self)->advance() ? 0 : 1; },
      [](void* self, int part) -> void* {
        const Event& current = kOf(self)->current_;
        if (part == LIBRDF_STREAM_GET_METHOD_GET_CONTEXT) return current.context.get();
        return current.triple.get();
      },
      [](void* self) { destroy(kOf(self)); });
  if (result) std::ignore = stream.release();
  return result;
}

}  // namespace rjl::librdf
