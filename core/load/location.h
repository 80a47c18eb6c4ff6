#pragma once

#include <memory>
#include <string>

#include "core/load/loader.h"
#include "core/options/options.h"

namespace rjl::load {

bool is_file_url(std::string_view url);
bool is_web_url(std::string_view url);

/// The URL for what a user typed: a URL, or else the name of a file.
std::string url_for(std::string_view file_or_url);

std::string percent_encoded_path(std::string_view path);

/// The path that a file: URL names on this machine. Throws for any other.
std::string path_for(std::string_view file_url);

/// The context that an option gives: as JSON text, a file or a URL. A file is loaded. Any other URL
/// gives a document that is just that URL as a string, so that it is loaded as a remote context and
/// is written as a URL.
std::shared_ptr<const Document> context_named_by_user(std::string_view value, Loader& loader,
                                                      const Options& options);
/// The frame that an option gives: as JSON text, a file or a URL.
std::shared_ptr<const Document> frame_named_by_user(std::string_view value, Loader& loader,
                                                    const Options& options);

}  // namespace rjl::load
