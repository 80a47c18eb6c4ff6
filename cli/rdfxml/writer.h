#pragma once

#include "core/formats/writing.h"

namespace rjl::cli::rdfxml {

/// The writer warns of each statement that RDF/XML cannot hold, and leaves it out.
std::unique_ptr<rdf::Writer> make_writer(const formats::WriterSetup& setup);

}  // namespace rjl::cli::rdfxml
