#pragma once

#include "core/base/text.h"

// *Front matter* is YAML at the start of a Markdown file. A line `---` opens it, and a line `---`
// or `...` closes it.
namespace rjl::yaml {

bool starts_front_matter(std::string_view markdown);

/// The text up to the closing line, so that positions in it are those of the file. Absent if there
/// is no front matter, or no end to it.
OptionalText front_matter_of(std::string_view markdown);

}  // namespace rjl::yaml
