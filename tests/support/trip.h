#pragma once

#include "core/options/options.h"
#include "tests/support/world.h"

namespace rjl::test {

/// The way of a text through one reader and one writer.
struct Trip {
  std::string_view from;
  std::string_view to = "nquads";
  Options options = {};
  /// Empty for none.
  std::string base = kBase;
  /// How many bytes the reader is given at a time.
  size_t piece_size = SIZE_MAX;

  /// Runs the rows of the table in this process. Each message starts with `line:column: `.
  Result of(std::string_view input) const;
};

Options options_with(bool Options::*flag);

}  // namespace rjl::test
