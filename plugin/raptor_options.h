#pragma once

#include <raptor2.h>

#include <optional>
#include <string>

#include "core/options/table.h"

// The Raptor side of the option table.
namespace rjl::plugin {

enum class Use { parser, serializer };

/// The URI of an option is this and its name.
inline constexpr std::string_view kOptionUriStart = "http://feature.librdf.org/raptor-";

/// The option of Raptor's own that has this URI.
std::optional<raptor_option> raptor_option_at(raptor_world* world, raptor_uri* uri);
/// Whether that is also in our table.
bool is_obeyed(raptor_option id);

bool applies_to(const Option& option, Use use);

/// The word that sets the option. Throws if it does not apply, or the value does not suit it.
std::string checked_word(std::string_view name, const char* value, Use use);

/// Words for those of Raptor's own options that we obey and that the parser has had set.
std::string words_for_raptor_options(raptor_parser* parser);

/// RAPTOR_JSONLD_OPTIONS, as it was when a parser or serializer was made, then the later words.
Options options_from(const std::string& environment_words, std::string_view later_words);

}  // namespace rjl::plugin
