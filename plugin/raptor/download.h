#pragma once

#include "parser/document_parser.h"
#include "plugin/raptor/raptor_private.h"

// Raptor tells a parser nothing of a response but its media type. These functions get the rest from
// Raptor's libcurl handle.
namespace rjl::plugin {

/// The result is empty unless `www` is fetching from the web with libcurl. `www` may be null.
parser::Download download_by(raptor_www* www);

/// The download that feeds a parser. Call it while the parser is being started.
parser::Download download_for(raptor_parser* parser);

/// Lets download_for() see the downloads of Raptor's `guess`, for the parser that it picks.
void pass_downloads_through(ParserFactory& guess);

}  // namespace rjl::plugin
