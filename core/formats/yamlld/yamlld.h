#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

bool looks_like_yamlld(const Sample& sample);
std::unique_ptr<rdf::Reader> make_yamlld_reader(const ReaderSetup& setup);
json::Value read_yamlld_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);
std::unique_ptr<rdf::Writer> make_yamlld_writer(const WriterSetup& setup);

// The front matter of a Markdown file
bool looks_like_markdown(const Sample& sample);
std::unique_ptr<rdf::Reader> make_markdown_reader(const ReaderSetup& setup);
json::Value read_markdown_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);

}  // namespace rjl::formats
