#pragma once

#include <raptor2.h>

#include <string>
#include <string_view>
#include <vector>

#include "core/formats/table.h"
#include "plugin/raptor/raptor_private.h"

// A *factory* is Raptor's table of callbacks for one parser or one serializer.
namespace rjl::plugin {

/// Raptor's registration passes no argument to the function that describes a factory, so a
/// factory starts under this name and gets its own afterwards.
template <class Factory>
int describe_placeholder(Factory* factory) {
  static constexpr const char* kNames[] = {"jsonld-placeholder", nullptr};
  factory->description.names = kNames;
  factory->description.label = kNames[0];
  factory->state_size = sizeof(void*);
  return 0;
}

/// The syntaxes that we offer Raptor for that use.
std::vector<const formats::Syntax*> offered_for(formats::Use use);

void describe(const formats::Syntax& syntax, formats::Use use,
              raptor_syntax_description& description);

/// What a parser for just that syntax asks of a server.
std::string accept_header_of(const formats::Syntax& syntax);

inline const formats::Syntax& syntax_for(const raptor_syntax_description& description,
                                         formats::Use use) {
  return *formats::find(description.names[0], use);
}

/// The pointer to our object for a parser or serializer. It is stored in the zeroed block of state
/// that Raptor allocates for each.
template <class Object, class Fields>
Object*& object_in(Fields& fields) {
  return *static_cast<Object**>(fields.state);
}

/// Adds those of our parsers whose names are free, and returns the last, or null if there was none.
ParserFactory* register_parsers(raptor_world* world);

/// Adds those of our serializers whose names are free.
void register_serializers(raptor_world* world);

/// The words take effect at the next start. Returns false for a serializer that is not one of ours.
bool add_option_words(raptor_serializer* serializer, std::string_view words);

/// Whether the last document came to its end, even if statements were left out of it.
bool has_written_document(raptor_serializer* serializer);

/// Under the launcher, our writer takes the place of Raptor's Turtle serializer, which loses data,
/// in a world that has read one of our syntaxes and is not librdf's. Given a new serializer, this
/// returns it, or one that owns it and decides at the first statement.
raptor_serializer* substitute_serializer(raptor_serializer* made,
                                         decltype(&raptor_new_serializer) new_serializer);

}  // namespace rjl::plugin
