#pragma once

#include "core/syntax/reading.h"

namespace rjl::cli::rdfxml {

/// The reader loads no external entity, file or URL.
std::unique_ptr<rdf::Reader> make_reader(const syntax::ReaderSetup& setup);

}  // namespace rjl::cli::rdfxml
