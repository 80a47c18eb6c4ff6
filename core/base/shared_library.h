#pragma once

#include <string_view>

namespace rjl {

/// A library that is loaded once it is needed, so that a program which does not need it starts no
/// slower. It stays loaded.
class SharedLibrary {
 public:
  /// Throws if the library cannot be loaded. `purpose` ends the message: "to read zip files".
  SharedLibrary(const char* file, std::string_view purpose);

  /// Throws if the library lacks the function.
  template <class Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(address_of(name));
  }

 private:
  void* address_of(const char* name) const;

  void* handle_;
};

/// Declares a member that points to the function of that name in the member `library`.
#define RJL_FUNCTION(name) decltype(::name)* const name = library.find<decltype(::name)>(#name)

}  // namespace rjl
