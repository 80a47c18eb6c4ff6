#pragma once

#include <string>
#include <string_view>

#include "core/options/options.h"

// Options as text: `name=value` words with white space between them. Quotes and backslashes work
// as in a shell, and a switch without a value is turned on.
namespace rjl {

void apply_words(Options& options, std::string_view words);

/// One word, with the space that sets it off from the next.
std::string option_word(std::string_view name, std::string_view value);

/// What RAPTOR_JSONLD_OPTIONS holds now.
std::string words_in_environment();

/// The defaults, changed by words that came from there.
Options options_from_environment(std::string_view words);

}  // namespace rjl
