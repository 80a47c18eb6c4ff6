#include "plugin/librdf/functions.h"

#include <dlfcn.h>

namespace rjl::librdf {

void* find_function(const char* name) {
  // Never closed, so that what has been found stays where it is.
  static void* const kLibrary = dlopen("librdf.so.0", RTLD_LAZY | RTLD_NOLOAD);
  if (void* const visible = dlsym(RTLD_DEFAULT, name)) return visible;
  // An interpreter loads librdf privately, for its binding, where RTLD_DEFAULT does not see it.
  return kLibrary ? dlsym(kLibrary, name) : nullptr;
}

}  // namespace rjl::librdf
