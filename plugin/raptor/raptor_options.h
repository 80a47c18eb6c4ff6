#pragma once

#include <raptor2.h>

#include <optional>
#include <string>

#include "core/options/table.h"

// The Raptor side of the option table.
namespace rjl::plugin {

enum class Role { parser, serializer };

/// The URI of an option is this and its name.
inline constexpr std::string_view kOptionUriStart = "http://feature.librdf.org/raptor-";

/// The option of Raptor's own that has this URI.
std::optional<raptor_option> raptor_option_at(raptor_world* world, raptor_uri* uri);
/// Whether one of Raptor's own options is also in our table, so that our code obeys it.
bool is_obeyed(raptor_option id);
bool is_obeyed_switch(raptor_option id);

bool applies_to(const Option& option, Role role);

/// The word that sets the option. Throws if it does not apply, or the value does not suit it.
std::string checked_word(std::string_view name, const char* value, Role role);

struct Setting {
  std::string_view name;
  std::string value;
  bool is_default;
};

/// The parser's value for one of Raptor's own options, if we obey that option and it has a value.
std::optional<Setting> setting_of(raptor_parser* parser, raptor_option id);

/// Words for those of Raptor's own options that we obey and that differ from their defaults.
std::string words_for_raptor_options(raptor_parser* parser);

/// The options that result from `environment_words` and then `later_words`. The former is the value
/// that RAPTOR_JSONLD_OPTIONS had when the parser or serializer was made.
Options options_from(const std::string& environment_words, std::string_view later_words,
                     size_t large_size = kUsualLargeSize);

}  // namespace rjl::plugin
