#pragma once

#include "core/syntax/writing.h"

namespace rjl::cli::rdfxml {

/// The writer warns of each statement that RDF/XML cannot hold, and leaves it out.
std::unique_ptr<rdf::Writer> make_writer(const syntax::WriterSetup& setup);

}  // namespace rjl::cli::rdfxml
