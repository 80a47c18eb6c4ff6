#pragma once

#include <string_view>

namespace rjl::parser {

struct Evidence {
  /// The first bytes.
  std::string_view sample;
  /// A file name or URI.
  std::string_view identifier;
  std::string_view media_type;
};

/// The name of our syntax that the input is in; empty if it seems to be in none of them.
std::string_view guess_syntax(const Evidence& evidence);

}  // namespace rjl::parser
