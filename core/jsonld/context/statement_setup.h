#pragma once

#include "core/jsonld/context/environment.h"
#include "core/rdf/blank_labels.h"
#include "core/rdf/term.h"

namespace rjl::jsonld {

/// What is needed to turn one input into statements.
struct StatementSetup {
  Environment environment;
  load::Origin origin;
  rdf::BlankLabels labels;
  rdf::Sink& sink;
};

}  // namespace rjl::jsonld
