#pragma once

#include <memory>

#include "core/base/output.h"
#include "core/jsonld/context/environment.h"
#include "core/rdf/term.h"

namespace rjl::jsonld {

struct WriterSetup {
  Environment environment;
  load::Origin origin;
  Output& output;
};

// Each loads its context or frame at once, and throws if it cannot.

/// Compacted and nested, or framed.
std::unique_ptr<rdf::Writer> make_readable_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_flattened_writer(const WriterSetup& setup);
/// The specification's result.
std::unique_ptr<rdf::Writer> make_expanded_writer(const WriterSetup& setup);
/// One document to a line, as the statements arrive.
std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup);

}  // namespace rjl::jsonld
