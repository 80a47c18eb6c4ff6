#pragma once

#include <cstdint>
#include <functional>

namespace rjl {

/// Lets several threads share the large arrays of one document. Each thread works through the whole
/// document with objects of its own. In a large array it does only the *batches* of items that it
/// claims. All else is *common* work, which every thread does and only one thread's result is kept
/// of. So nothing may be carried over from a batch, since the other threads would lack it.
class Turns {
 public:
  /// Moves on to the next batch. False if another thread has claimed it.
  virtual bool claim_batch() = 0;
  /// Moves on to common work.
  virtual void rejoin() = 0;
  virtual bool is_in_batch() const = 0;

  /// The listener is told of each claimed batch by a number that no other has, and of common work
  /// by 0.
  virtual void set_listener(std::function<void(uint64_t)> listener) = 0;

 protected:
  ~Turns() = default;
};

}  // namespace rjl
