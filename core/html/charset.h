#pragma once

#include <optional>
#include <string>

#include "core/html/tag.h"

// Each of these gives the name that iconv has for an encoding. As in a browser, a label that is
// unknown counts as none, and so does one in which the label itself could not have been written.
namespace rjl::html {

std::optional<std::string> encoding_for_label(std::string_view label);
std::optional<std::string> encoding_in_meta(const Tag& meta);
std::optional<std::string> encoding_in_xml_declaration(std::string_view start_of_page);

}  // namespace rjl::html
