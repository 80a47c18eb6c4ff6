#pragma once

#include <raptor-jsonld.h>

/// What the librdf module needs of the main library. This is not API: the two ship together.
///
/// For a world that is being opened, and whose Raptor has our syntaxes: gives it parsers and
/// serializers of our own for them, in place of librdf's generic glue.
extern "C" RAPTOR_JSONLD_API void raptor_jsonld_private_attach(librdf_world_s* world);
