#pragma once

#include "core/formats/reading.h"

namespace rjl::cli::rdfxml {

/// The reader loads no external entity, file or URL.
std::unique_ptr<rdf::Reader> make_reader(const formats::ReaderSetup& setup);

}  // namespace rjl::cli::rdfxml
