#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

/// The text may be cut off, or not be YAML at all.
bool has_keyword_as_key(std::string_view yaml);
bool looks_like_yamlld(const Sample& sample);
std::unique_ptr<rdf::Reader> make_yamlld_reader(const ReaderSetup& setup);
json::Value read_yamlld_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);

// The front matter of a Markdown file
bool looks_like_markdown(const Sample& sample);
std::unique_ptr<rdf::Reader> make_markdown_reader(const ReaderSetup& setup);
json::Value read_markdown_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);

}  // namespace rjl::formats
