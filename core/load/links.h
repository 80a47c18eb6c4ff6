#pragma once

#include <string>
#include <string_view>

// What the Link header of the document at `url` means for JSON-LD. `media_type` is in lower case
// without parameters, and `link_header` is all Link lines joined with commas. Each result is an
// absolute URL, or empty if no link applies.
namespace rjl::load {

/// The JSON-LD that is to be loaded in place of this document.
std::string linked_alternate(std::string_view url, std::string_view media_type,
                             std::string_view link_header);

/// The context for a document in plain JSON. Throws if there are several.
std::string linked_context(std::string_view url, std::string_view media_type,
                           std::string_view link_header);

}  // namespace rjl::load
