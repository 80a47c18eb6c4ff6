#pragma once

#include "core/formats/table.h"

namespace rjl::cli {

/// The row for RDF/XML, which Raptor reads and writes. Raptor is loaded when it is first needed.
formats::Syntax rdfxml_syntax();

}  // namespace rjl::cli
