#pragma once

#include "plugin/raptor_private.h"

namespace rjl::plugin {

/// Adds those of our parsers whose names are free, and gives the last; null if there was none.
ParserFactory* register_parsers(raptor_world* world);

}  // namespace rjl::plugin
