#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

bool looks_like_lines(const Sample& sample);
std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup);
json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);
/// Writes as the statements arrive.
std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup);
void write_records(const json::Value& records, Output& output, size_t indent);

}  // namespace rjl::formats
