#pragma once

#include <raptor2.h>

#include <span>

#include "core/syntax/jsonld_readers.h"

namespace rjl::parser {

struct Syntax {
  /// Each list ends with a null, as Raptor wants.
  const char* names[2];
  const char* label;
  raptor_type_q media_types[2];
  const char* uris[3];
  std::unique_ptr<rdf::Reader> (*make_reader)(const jsonld::ReaderSetup&);
};

std::span<const Syntax> syntaxes();

}  // namespace rjl::parser
