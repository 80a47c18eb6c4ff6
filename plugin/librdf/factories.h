#pragma once

#include "plugin/librdf/librdf_private.h"

// Each function is given a factory of librdf's generic glue, and puts our callbacks into it. Doing
// that twice does no harm.
namespace rjl::librdf {

void take_over_parser(ParserFactory& factory);
/// This leaves Raptor's own syntaxes to the generic glue.
void take_over_guess(ParserFactory& factory);
void take_over_serializer(SerializerFactory& factory);

/// Our object for a parser or serializer, in the block that librdf gives it.
template <class Object>
Object*& object_in(void* state) {
  return *static_cast<Object**>(state);
}

}  // namespace rjl::librdf
