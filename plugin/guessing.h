#pragma once

#include "plugin/raptor_private.h"

// Our part in raptor_world_guess_parser_name.
namespace rjl::plugin {

/// The `recognise` callback of all our parsers.
int score_guess(ParserFactory* factory, const unsigned char* bytes, size_t size,
                const unsigned char* identifier, const unsigned char* suffix,
                const char* media_type);

/// RDF/JSON bids the full score for any JSON that is named and served as such, and wins a tie.
void make_rdf_json_yield(ParserFactory& rdf_json);

}  // namespace rjl::plugin
