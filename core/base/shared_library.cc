#include "core/base/shared_library.h"

#include <dlfcn.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl {

SharedLibrary::SharedLibrary(const char* file, std::string_view purpose)
    : handle_(dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE)) {
  if (!handle_)
    throw SystemFailure({ErrorCode::loading_document_failed,
                         concat(file, " is needed ", purpose, "; install it (", dlerror(), ")")});
}

void* SharedLibrary::address_of(const char* name) const {
  if (void* const address = dlsym(handle_, name)) return address;
  throw SystemFailure(
      {ErrorCode::loading_document_failed, concat("a library is too old: ", dlerror())});
}

}  // namespace rjl
