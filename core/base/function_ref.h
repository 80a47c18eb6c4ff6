#pragma once

#include <memory>
#include <type_traits>
#include <utility>

namespace rjl {

template <class Signature>
class FunctionRef;

/// A parameter type that accepts any callable. Unlike std::function it does not copy the callable,
/// so it must not be kept after the call.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
 public:
  template <class Function>
  // NOLINTNEXTLINE(google-explicit-constructor)
  FunctionRef(const Function& function)
      : function_(std::addressof(function)), call_([](const void* known, Arguments... arguments) {
          return static_cast<Result>(
              (*static_cast<const Function*>(known))(std::forward<Arguments>(arguments)...));
        }) {}

  Result operator()(Arguments... arguments) const {
    return call_(function_, std::forward<Arguments>(arguments)...);
  }

 private:
  const void* function_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace rjl
