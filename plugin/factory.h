#pragma once

#include <raptor2.h>

#include <algorithm>
#include <span>
#include <string_view>

// What parser and serializer factories have in common.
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

template <class Syntax>
void describe(const Syntax& syntax, raptor_syntax_description& description) {
  description.names = syntax.names;
  description.label = syntax.label;
  description.mime_types = syntax.media_types[0].mime_type ? syntax.media_types : nullptr;
  description.uri_strings = syntax.uris[0] ? syntax.uris : nullptr;
  raptor_syntax_description_validate(&description);
}

template <class Syntax>
const Syntax& syntax_for(const raptor_syntax_description& description,
                         std::span<const Syntax> syntaxes) {
  return *std::find_if(syntaxes.begin(), syntaxes.end(),
                       [&](const Syntax& syntax) { return syntax.names == description.names; });
}

/// Our object for a parser or serializer. Raptor gives each a zeroed block to hold its address.
template <class Object, class Fields>
Object*& object_in(Fields& fields) {
  return *static_cast<Object**>(fields.state);
}

}  // namespace rjl::plugin
