#pragma once

#include <librdf.h>

#include "common/raptor_handles.h"

// We do not link to librdf, since that would load it and its database libraries into every Raptor
// program. A program that has a librdf world has loaded librdf already, so IN_LIBRDF looks each
// function up on its first call.
namespace rjl::librdf {

/// Finds a symbol in librdf, or in a library that it uses. Null if there is none of that name.
void* find_function(const char* name);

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
