#pragma once

#include "core/base/arena.h"
#include "core/base/function_ref.h"

namespace rjl {

/// Things that are too many to hold. They are made anew, one at a time, whenever they are visited,
/// and each is valid only while the visitor runs.
template <class T>
class Series {
 public:
  /// It returns false to stop.
  using Visitor = FunctionRef<bool(const T&)>;

  /// False if the visitor stopped it.
  virtual bool all_of(Visitor visit) const = 0;

  /// A quicker visit, where there is one, that leaves out what lies within the things.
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
