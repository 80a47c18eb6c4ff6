#pragma once

#include "plugin/librdf/librdf_private.h"

// Each function is given a factory of librdf's generic glue (see attach.h), and puts our callbacks
// into it. Doing that twice does no harm.
namespace rjl::librdf {

void take_over_parser(ParserFactory& factory);
/// Documents in Raptor's own syntaxes still go to the generic glue.
void take_over_guess(ParserFactory& factory);
void take_over_serializer(SerializerFactory& factory);

/// The pointer to our object for a parser or serializer, in the block of state that librdf
/// allocates.
template <class Object>
Object*& object_in(void* state) {
  return *static_cast<Object**>(state);
}

}  // namespace rjl::librdf
