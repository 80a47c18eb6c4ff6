#pragma once

#include "parser/source.h"
#include "plugin/raptor_private.h"

// Raptor tells a parser nothing of a response but its media type. The rest is asked of libcurl.
namespace rjl::plugin {

/// Empty for null, and unless Raptor is fetching from the web, with libcurl.
parser::Download download_by(raptor_www* www);

/// For a parser that is being started.
parser::Download download_for(raptor_parser* parser);

/// Lets download_for() see the downloads of Raptor's `guess`, for the parser that it picks.
void pass_downloads_through(ParserFactory& guess);

}  // namespace rjl::plugin
