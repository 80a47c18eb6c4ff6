#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

bool looks_like_jsonld(const Sample& sample);
std::unique_ptr<rdf::Reader> make_jsonld_reader(const ReaderSetup& setup);
json::Value read_jsonld_document(ByteSource source, const DocumentSetup& setup, Arena& arena);

/// Writes JSON-LD that is compacted and nested, or framed. `write_document` turns it into text.
std::unique_ptr<rdf::Writer> make_compact_writer(const WriterSetup& setup,
                                                 WriteDocument write_document);
/// make_compact_writer() for JSON text.
std::unique_ptr<rdf::Writer> make_jsonld_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_flattened_writer(const WriterSetup& setup);
/// Writes expanded form, exactly as the specification's algorithm gives it.
std::unique_ptr<rdf::Writer> make_expanded_writer(const WriterSetup& setup);
void write_json(const json::Value& document, Output& output, size_t indent = 2);

}  // namespace rjl::formats
