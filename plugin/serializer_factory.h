#pragma once

#include <raptor2.h>

#include <string_view>

namespace rjl::plugin {

/// Adds those of our serializers whose names are free.
void register_serializers(raptor_world* world);

/// The words take effect at the next start. False for a serializer that is not one of ours.
bool add_option_words(raptor_serializer* serializer, std::string_view words);

}  // namespace rjl::plugin
