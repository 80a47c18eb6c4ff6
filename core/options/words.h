#pragma once

#include <string>
#include <string_view>

#include "core/options/options.h"

// Options as text. A *word* is one `name=value`, and words are separated by white space. Quotes and
// backslashes work as in a shell, and a switch without a value is turned on.
namespace rjl {

void apply_words(Options& options, std::string_view words);

/// Makes one word, with its value escaped and a space at the end.
std::string option_word(std::string_view name, std::string_view value);

/// The current value of RAPTOR_JSONLD_OPTIONS.
std::string words_in_environment();

/// The default options with `words` applied. An error names RAPTOR_JSONLD_OPTIONS as their source.
Options options_from_environment(std::string_view words);

}  // namespace rjl
