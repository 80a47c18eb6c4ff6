#pragma once

#include <raptor2.h>

#include <string>
#include <vector>

#include "core/formats/table.h"

// Code for both kinds of *factory*: Raptor's table of callbacks for one parser or one serializer.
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

}  // namespace rjl::plugin
