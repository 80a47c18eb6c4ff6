#pragma once

#include <optional>
#include <string>

#include "core/formats/html/tag.h"

// Each of these returns iconv's name for an encoding. A label that neither browsers nor iconv know
// is ignored. So is an encoding that is not compatible with ASCII, since the label itself was read
// as ASCII.
namespace rjl::html {

std::optional<std::string> encoding_for_label(std::string_view label);
std::optional<std::string> encoding_in_meta(const Tag& meta);
std::optional<std::string> encoding_in_xml_declaration(std::string_view start_of_page);

}  // namespace rjl::html
