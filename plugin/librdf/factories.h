#pragma once

#include "plugin/librdf/librdf_private.h"

namespace rjl::librdf {

/// Gives our syntaxes our own librdf parsers and serializers, in place of the *generic glue*: the
/// code with which librdf wraps every Raptor parser and serializer. Call it while a librdf world is
/// being opened, after our syntaxes are registered with its Raptor.
void attach(librdf_world* handle);

/// These three put our callbacks into a factory of the generic glue. Doing that twice does no harm.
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
