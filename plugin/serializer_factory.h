#pragma once

#include <raptor2.h>

#include <string_view>

namespace rjl::plugin {

/// Adds those of our serializers whose names are free.
void register_serializers(raptor_world* world);

/// The words take effect at the next start. False for a serializer that is not one of ours.
bool add_option_words(raptor_serializer* serializer, std::string_view words);

/// Whether the last document came to its end, even if statements were left out of it.
bool has_written_document(raptor_serializer* serializer);

/// Under the launcher, our writer takes the place of Raptor's Turtle serializer, which loses data,
/// in a world that has read one of our syntaxes and is not librdf's. Given a new serializer, this
/// returns it, or one that owns it and decides at the first statement.
raptor_serializer* stand_in_for(raptor_serializer* made);

}  // namespace rjl::plugin
