#pragma once

#include <pthread.h>
#include <sys/single_threaded.h>

#include <exception>

// pthread_cancel unwinds a thread's stack from any call that may block, such as read or close. That
// ends the process if it starts in a destructor, meets `noexcept`, or is caught and not passed on.
namespace rjl {

/// Defers any request to cancel this thread for as long as the object lives.
class CancellationDeferred {
 public:
  CancellationDeferred() : CancellationDeferred(PTHREAD_CANCEL_DISABLE) {}
  CancellationDeferred(const CancellationDeferred&) = delete;
  ~CancellationDeferred() {
    if (is_needed_) pthread_setcancelstate(before_, nullptr);
  }

  /// Runs the host's own code in the state that the host chose.
  template <class Work>
  void lifted_for(Work work) const {
    if (!is_needed_) return work();
    const CancellationDeferred lifted(before_);
    work();
  }

 private:
  explicit CancellationDeferred(int state) {
    if (is_needed_) pthread_setcancelstate(state, &before_);
  }

  bool is_needed_ = !__libc_single_threaded;
  int before_ = PTHREAD_CANCEL_ENABLE;
};

/// Tells whether `catch (...)` has caught the end of the thread, which must be rethrown.
inline bool is_thread_ending() { return !std::current_exception(); }

/// Destroys an object for a caller in C.
template <class Object>
void destroy(Object* object) {
  const CancellationDeferred deferred;
  delete object;
}

}  // namespace rjl
