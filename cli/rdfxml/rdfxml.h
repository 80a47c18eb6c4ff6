#pragma once

#include "core/syntax/table.h"

namespace rjl::cli {

/// The row for RDF/XML, which Raptor reads and writes. Raptor is loaded when it is first needed.
syntax::Syntax rdfxml_syntax();

}  // namespace rjl::cli
