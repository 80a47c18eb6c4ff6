#pragma once

#include <dlfcn.h>
#include <librdf.h>

#include "c_interop/raptor_handles.h"

// We do not link to librdf, since that would load it and its database libraries into every Raptor
// program. A program that has a librdf world has loaded librdf already, so IN_LIBRDF looks each
// function up on its first call.
namespace rjl::librdf {

/// Finds a symbol in librdf, or in a library that it uses. Returns null if there is none.
inline void* find_function(const char* name) {
  // Never closed, so that what has been found stays where it is.
  static void* const kLibrary = dlopen("librdf.so.0", RTLD_LAZY | RTLD_NOLOAD);
  if (void* const visible = dlsym(RTLD_DEFAULT, name)) return visible;
  // An interpreter loads librdf privately, for its binding, where RTLD_DEFAULT does not see it.
  return kLibrary ? dlsym(kLibrary, name) : nullptr;
}

#define IN_LIBRDF(function)                                              \
  ([] {                                                                  \
    static void* const kFound = ::rjl::librdf::find_function(#function); \
    return reinterpret_cast<decltype(&(function))>(kFound);              \
  }())

inline void free_stream(librdf_stream* stream) { IN_LIBRDF(librdf_free_stream)(stream); }

using StreamHandle = Handle<librdf_stream, free_stream>;

/// A librdf world, with the Raptor world that holds its terms and its log.
struct World {
  explicit World(librdf_world* world)
      : handle(world), raptor(IN_LIBRDF(librdf_world_get_raptor)(world)) {}

  librdf_world* handle;
  raptor_world* raptor;
};

}  // namespace rjl::librdf
