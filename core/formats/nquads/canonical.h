#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

std::unique_ptr<rdf::Writer> make_canonical_writer(const WriterSetup& setup);
/// Writes a JSON object that gives each blank node label its canonical one.
std::unique_ptr<rdf::Writer> make_label_map_writer(const WriterSetup& setup);

}  // namespace rjl::formats
