#pragma once

#include <raptor-jsonld.h>

/// What the librdf module needs of the main library. This is not API: the two ship together.
///
/// Call it while a librdf world is being opened, after our syntaxes are registered with its Raptor.
/// It gives those syntaxes our own librdf parsers and serializers, in place of the *generic glue*:
/// the code with which librdf wraps every Raptor parser and serializer.
extern "C" RAPTOR_JSONLD_API void raptor_jsonld_private_attach(librdf_world_s* world);
