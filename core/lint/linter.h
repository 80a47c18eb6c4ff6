#pragma once

#include <memory>

#include "core/base/reporter.h"
#include "core/rdf/term.h"

namespace rjl::lint {

/// A filter that gives hints about the IRIs and literals of each statement, and changes nothing.
std::unique_ptr<rdf::Sink> make_linter(rdf::Sink& next, Reporter& reporter);

}  // namespace rjl::lint
