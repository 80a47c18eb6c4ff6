#pragma once

#include "core/base/arena.h"
#include "core/base/function_ref.h"

namespace rjl {

namespace parallel {
class ChunkAssigner;
}

/// A sequence of items that are too many to hold in memory. Each visit makes the items anew, one at
/// a time, and an item is valid only while the visitor runs.
template <class T>
class Series {
 public:
  /// A visitor returns false to stop the visit.
  class Visitor : public FunctionRef<bool(const T&)> {
   public:
    /// Give `chunks` only if the visit of an item does not depend on those of earlier items. The
    /// series may then leave out the chunks that other workers claim.
    template <class Function>
    // NOLINTNEXTLINE(google-explicit-constructor)
    Visitor(const Function& function, parallel::ChunkAssigner* chunks = nullptr)
        : FunctionRef<bool(const T&)>(function), chunks_(chunks) {}

    parallel::ChunkAssigner* chunks() const { return chunks_; }

   private:
    parallel::ChunkAssigner* chunks_;
  };

  /// Visits every item in order. Returns false if the visitor stopped the visit.
  virtual bool all_of(Visitor visit) const = 0;

  /// Like all_of(), but a series may save time by leaving out what is nested in each item.
  virtual void skim(Visitor visit) const { all_of(visit); }

 protected:
  ~Series() = default;
};

/// A series whose all_of() calls `walk`.
template <class T, class Walk>
const Series<T>& make_series(Arena& arena, Walk walk) {
  struct Made final : Series<T> {
    explicit Made(Walk walk) : walk(std::move(walk)) {}
    bool all_of(typename Series<T>::Visitor visit) const override { return walk(visit); }
    Walk walk;
  };
  return arena.own<Made>(std::move(walk));
}

/// Makes a visitor that never stops from a function that returns nothing.
template <class Visit>
auto never_stopping(Visit& visit) {
  return [&visit](const auto& item) {
    visit(item);
    return true;
  };
}

}  // namespace rjl
