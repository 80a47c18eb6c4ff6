#pragma once

#include <raptor2.h>

#include <span>

#include "core/syntax/jsonld_writers.h"

namespace rjl::serializer {

struct Syntax {
  /// Each list ends with a null, as Raptor wants.
  const char* names[2];
  const char* label;
  raptor_type_q media_types[2];
  const char* uris[2];
  std::unique_ptr<rdf::Writer> (*make_writer)(const jsonld::WriterSetup&);
};

std::span<const Syntax> syntaxes();

}  // namespace rjl::serializer
