#include "plugin/raptor/raptor_options.h"

#include <algorithm>
#include <climits>
#include <cstring>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/options/words.h"

namespace rjl::plugin {
namespace {

struct RaptorOption {
  raptor_option id;
  std::string_view name;
  /// Raptor's default, for a number or a switch.
  int initial = 0;
};

constexpr RaptorOption kObeyed[] = {
    {RAPTOR_OPTION_STRICT, "strict"},
    {RAPTOR_OPTION_NO_NET, "noNet"},
    {RAPTOR_OPTION_NO_FILE, "noFile"},
    {RAPTOR_OPTION_WWW_TIMEOUT, "wwwTimeout"},
    {RAPTOR_OPTION_WWW_HTTP_CACHE_CONTROL, "wwwHttpCacheControl"},
    {RAPTOR_OPTION_WWW_HTTP_USER_AGENT, "wwwHttpUserAgent"},
    {RAPTOR_OPTION_WWW_CERT_FILENAME, "wwwCertFilename"},
    {RAPTOR_OPTION_WWW_CERT_TYPE, "wwwCertType"},
    {RAPTOR_OPTION_WWW_CERT_PASSPHRASE, "wwwCertPassphrase"},
    {RAPTOR_OPTION_WWW_SSL_VERIFY_PEER, "wwwSslVerifyPeer", 1},
    {RAPTOR_OPTION_WWW_SSL_VERIFY_HOST, "wwwSslVerifyHost", 2},
};

}  // namespace

std::optional<raptor_option> raptor_option_at(raptor_world* world, raptor_uri* uri) {
  // For any other URI Raptor gives -1, which its enum cannot hold in C++.
  const raptor_option found = raptor_world_get_option_from_uri(world, uri);
  int number = 0;
  std::memcpy(&number, &found, sizeof number);
  return number < 0 ? std::nullopt : std::optional(static_cast<raptor_option>(number));
}

bool is_obeyed(raptor_option id) {
  return std::ranges::find(kObeyed, id, &RaptorOption::id) != std::end(kObeyed);
}

bool applies_to(const Option& option, Role role) {
  return option.scope == OptionScope::both || option.scope == OptionScope::raptor ||
         option.scope == (role == Role::parser ? OptionScope::reading : OptionScope::writing);
}

std::string checked_word(std::string_view name, const char* value, Role role) {
  const Option& option = option_named(name);
  if (!applies_to(option, role)) {
    throw Error(ErrorCode::invalid_option, concat(name, " is no option of a ",
                                                  role == Role::parser ? "parser" : "serializer"));
  }
  std::string word = value ? option_word(option.name, value) : concat(option.name, " ");
  Options scratch;
  apply_words(scratch, word);
  return word;
}

bool is_obeyed_switch(raptor_option id) {
  const auto* const option = std::ranges::find(kObeyed, id, &RaptorOption::id);
  return option != std::end(kObeyed) && option_named(option->name).is_switch();
}

std::optional<Setting> setting_of(raptor_parser* parser, raptor_option id) {
  const auto* const option = std::ranges::find(kObeyed, id, &RaptorOption::id);
  if (option == std::end(kObeyed)) return std::nullopt;
  char* text = nullptr;
  int number = INT_MIN;
  raptor_parser_get_option(parser, id, &text, &number);
  if (text) return Setting{option->name, text, false};
  if (number == INT_MIN) return std::nullopt;
  return Setting{option->name,
                 std::to_string(is_obeyed_switch(id) ? number != 0 : std::max(number, 0)),
                 number == option->initial};
}

std::string words_for_raptor_options(raptor_parser* parser) {
  std::string words;
  for (const RaptorOption& option : kObeyed) {
    if (const auto setting = setting_of(parser, option.id); setting && !setting->is_default)
      words += option_word(setting->name, setting->value);
  }
  return words;
}

Options options_from(const std::string& environment_words, std::string_view later_words,
                     size_t large_size) {
  Options options = options_from_environment(environment_words);
  apply_words(options, later_words);
  // Raptor gives the base itself, and its statements cannot be generalized.
  options.base.reset();
  options.produce_generalized_rdf = false;
  options.large_size = large_size;
  return options;
}

}  // namespace rjl::plugin
