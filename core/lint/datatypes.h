#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rjl::lint {

/// Says what is wrong with the text of a literal, and what would be right. Absent if the datatype
/// allows the text, or is none of the XSD datatypes that RDF 1.1 lists.
std::optional<std::string> problem_with_literal(std::string_view text, std::string_view datatype);

}  // namespace rjl::lint
