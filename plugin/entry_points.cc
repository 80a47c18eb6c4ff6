// The functions that the library exports for Raptor, the launcher and the librdf module.
#include "plugin/entry_points.h"

#include <cstring>

#include "core/formats/table.h"
#include "core/options/words.h"
#include "plugin/librdf/factories.h"
#include "plugin/raptor/factories.h"
#include "plugin/raptor/raptor_options.h"
#include "plugin/raptor/raptor_private.h"
#include "plugin/raptor/world.h"

namespace rjl::plugin {
namespace {

struct OptionText {
  std::string name;
  std::string label;
};

const OptionText& text_for(unsigned number) {
  static const std::vector<OptionText> kTexts = [] {
    std::vector<OptionText> texts;
    for (const Option& option : option_table())
      texts.push_back({option.raptor_name(), option.description()});
    return texts;
  }();
  return kTexts[number];
}

/// Every option is described as a string, since rapper would silently turn `true`, or a mistyped
/// number, into 0.
raptor_option_description* describe_option(raptor_world* world, raptor_domain domain,
                                           unsigned number, unsigned id) {
  const Option& option = option_table()[number];
  if (domain != RAPTOR_DOMAIN_PARSER && domain != RAPTOR_DOMAIN_SERIALIZER) return nullptr;
  if (!option.is_offered_to_raptor() ||
      !applies_to(option, domain == RAPTOR_DOMAIN_PARSER ? Role::parser : Role::serializer))
    return nullptr;
  raptor_option_description* description = nullptr;
  guarded(world, nullptr, [&] {
    if (!state_of(world)) return false;
    const OptionText& text = text_for(number);
    UriHandle uri = make_uri(world, concat(kOptionUriStart, text.name));
    description =
        static_cast<raptor_option_description*>(required(raptor_alloc_memory(sizeof *description)));
    *description = {domain,
                    {},
                    RAPTOR_OPTION_VALUE_TYPE_STRING,
                    text.name.c_str(),
                    text.name.size(),
                    text.label.c_str(),
                    uri.release()};
    // Our ids lie beyond the range of Raptor's enum.
    static_assert(sizeof id == sizeof description->option);
    std::memcpy(&description->option, &id, sizeof id);
    return true;
  });
  return description;
}

/// rapper ignores what a setter returns, so a bad value is stored, and makes the parser or
/// serializer fail when it starts. `value` is null if rapper's argument merely begins with the
/// option's name; the word is then made invalid on purpose.
std::string unchecked_word(unsigned number, const char* value) {
  const Option& option = option_table()[number];
  if (!value) return concat(option.raptor_name(), "... ");
  return option_word(option.name, option.is_switch() && !*value ? "1" : value);
}

int set_parser_option(raptor_parser* parser, unsigned number, const char* value) {
  raptor_world* const world = raptor_parser_get_world(parser);
  return guarded(world, nullptr, [&] {
    const auto shared = state_of(world);
    if (!shared) return false;
    const std::string word = unchecked_word(number, value);
    set_option_words(parser, concat(option_words_of(parser), word));
    if (applies_to(option_table()[number], Role::serializer))
      shared->shared_option_words[number] = word;
    return true;
  });
}

int set_serializer_option(raptor_serializer* serializer, unsigned number, const char* value) {
  raptor_world* const world = raptor_serializer_get_world(serializer);
  return guarded(world, nullptr, [&] {
    return state_of(world) && add_option_words(serializer, unchecked_word(number, value));
  });
}

void note_raptor_option(raptor_parser* parser, raptor_option id) {
  raptor_world* const world = raptor_parser_get_world(parser);
  guarded(world, nullptr, [&] {
    const auto shared = state_of(world);
    const auto setting = shared ? setting_of(parser, id) : std::nullopt;
    if (!setting) return true;
    const std::string word = option_word(setting->name, setting->value);
    set_option_words(parser, concat(option_words_of(parser), word));
    shared->shared_option_words[&option_named(setting->name) - option_table().data()] = word;
    return true;
  });
}

void note_librdf_parser(librdf_world_s* world, const char* label) {
  if (label == formats::default_syntax().label.data()) librdf::attach(world);
}

raptor_parser* postpone_free(raptor_parser* parser, decltype(&raptor_free_parser) free_parser) {
  const auto shared = state_of(raptor_parser_get_world(parser));
  if (!shared || shared->open_documents == 0) return parser;
  shared->free_postponed_parser = free_parser;
  return std::exchange(shared->postponed_parser, parser);
}

}  // namespace
}  // namespace rjl::plugin

const rjl::plugin::Launcher raptor_jsonld_private_launcher = {
    [] { return static_cast<unsigned>(rjl::option_table().size()); },
    rjl::plugin::describe_option,
    rjl::plugin::set_parser_option,
    rjl::plugin::set_serializer_option,
    rjl::plugin::note_raptor_option,
    rjl::plugin::note_librdf_parser,
    rjl::plugin::substitute_serializer,
    rjl::plugin::postpone_free,
    raptor_jsonld_register};

void raptor_jsonld_private_attach(librdf_world* world) { rjl::librdf::attach(world); }

int raptor_jsonld_register(raptor_world* world) {
  using namespace rjl::plugin;
  return world ? guarded(world, nullptr, [&] { return register_syntaxes(world); }) : 1;
}

int raptor_jsonld_parser_set_option(raptor_parser* parser, const char* name, const char* value) {
  using namespace rjl::plugin;
  if (!parser || !name) return 1;
  raptor_world* const world = raptor_parser_get_world(parser);
  return guarded(world, nullptr, [&] {
    if (!state_of(world)) return false;
    set_option_words(parser,
                     rjl::concat(option_words_of(parser), checked_word(name, value, Role::parser)));
    return true;
  });
}

int raptor_jsonld_serializer_set_option(raptor_serializer* serializer, const char* name,
                                        const char* value) {
  using namespace rjl::plugin;
  if (!serializer || !name) return 1;
  raptor_world* const world = raptor_serializer_get_world(serializer);
  return guarded(world, nullptr, [&] {
    return state_of(world) &&
           add_option_words(serializer, checked_word(name, value, Role::serializer));
  });
}
