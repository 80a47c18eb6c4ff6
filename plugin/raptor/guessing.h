#pragma once

#include "plugin/raptor/raptor_private.h"

// Our part in raptor_world_guess_parser_name.
namespace rjl::plugin {

/// The `recognise` callback of all our parsers.
int score_guess(ParserFactory* factory, const unsigned char* bytes, size_t size,
                const unsigned char* identifier, const unsigned char* suffix,
                const char* media_type);

/// Tells the guesses in this thread whether the parser that asks has the option expandContext,
/// which Raptor does not pass to them. Returns the earlier setting.
bool expect_outside_context(bool is_expected);

/// Raptor's RDF/JSON parser gives the full score to anything that is named and served as JSON, and
/// wins ties. This makes it withdraw when the input is in one of our syntaxes.
void make_rdf_json_yield(ParserFactory& rdf_json);

}  // namespace rjl::plugin
