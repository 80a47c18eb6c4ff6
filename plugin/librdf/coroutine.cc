#include "plugin/librdf/coroutine.h"

#include <unistd.h>

#include <utility>

#include "common/cancellation.h"
#include "core/base/error.h"
#include "core/base/signals_blocked.h"

namespace rjl::librdf {
namespace {

void await(sem_t& turn) {
  const CancellationDeferred deferred;
  while (sem_wait(&turn) != 0) {
    // A signal has been handled.
  }
}

}  // namespace

Coroutine::Coroutine(std::function<void()> work, bool may_pause)
    : work_(std::move(work)), may_pause_(may_pause) {
  sem_init(&works_turn_, 0, 0);
  sem_init(&owners_turn_, 0, 0);
}

Coroutine::~Coroutine() {
  if (process_ == getpid()) {
    is_cancelled_ = true;
    sem_post(&works_turn_);
    pthread_join(thread_, nullptr);
  }
  sem_destroy(&works_turn_);
  sem_destroy(&owners_turn_);
}

bool Coroutine::start_thread() {
  const auto run = [](void* coroutine) -> void* {
    Coroutine& self = *static_cast<Coroutine*>(coroutine);
    await(self.works_turn_);
    self.work_();
    self.has_ended_ = true;
    sem_post(&self.owners_turn_);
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
    sem_post(&works_turn_);
    await(owners_turn_);
    if (!errand_) return;
    (*std::exchange(errand_, nullptr))();
  }
}

void Coroutine::pause() {
  if (!process_) return;
  if (!is_cancelled_) {
    sem_post(&owners_turn_);
    await(works_turn_);
  }
  if (is_cancelled_) throw Cancelled();
}

void Coroutine::ask_owner(FunctionRef<void()> errand) {
  if (!process_) return errand();
  errand_ = &errand;
  pause();
}

}  // namespace rjl::librdf
