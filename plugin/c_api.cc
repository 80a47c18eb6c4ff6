#include <raptor-jsonld.h>

#include "plugin/raptor_options.h"
#include "plugin/raptor_private.h"
#include "plugin/serializer_factory.h"
#include "plugin/world.h"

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
                     rjl::concat(option_words_of(parser), checked_word(name, value, Use::parser)));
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
           add_option_words(serializer, checked_word(name, value, Use::serializer));
  });
}
