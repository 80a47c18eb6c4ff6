#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

/// Whether the input is HTML. It does not look for scripts, which seldom lie within the sample.
bool looks_like_page(const Sample& sample);
std::unique_ptr<rdf::Reader> make_page_reader(const ReaderSetup& setup);
json::Value read_page_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);

}  // namespace rjl::formats
