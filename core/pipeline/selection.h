#pragma once

#include "core/pipeline/input.h"

// Which of the files in a folder or an archive are read.
namespace rjl::pipeline {

/// Whether the file is RDF. One with an ending that only RDF has counts even if it is broken, so
/// that it gets its error. Any other must show by its content that it is RDF. With
/// `takes_plain_data`, which is for a user who supplies the context or the syntax, any JSON or YAML
/// file counts too.
bool is_data(const Input& input, bool takes_plain_data);

/// Whether a path, or a folder above it, has a name that marks it as hidden.
bool is_hidden(std::string_view path);

/// Whether the patterns, which are written as in .gitignore, exclude a relative path or a folder
/// above it. The path of a folder ends with a slash.
bool is_excluded(std::string_view path, std::span<const std::string> patterns);

}  // namespace rjl::pipeline
