#pragma once

#include "core/base/error.h"
#include "core/jsonld/context/context.h"

// The entries of a context or a term definition that need no other term to be understood.
namespace rjl::jsonld {

bool read_boolean(const json::Value& value, ErrorCode code);
OptionalText read_language(const json::Value& value, ErrorCode code);
Direction read_direction(const json::Value& value);

/// Refuses the entries that a term definition cannot have.
void check_term_entries(const json::Value& definition, bool is_1_0);

/// Reads @container, @language, @direction, @nest and @prefix, once the mappings are known.
void read_term_settings(const json::Member& member, bool is_1_0, TermDefinition& term);

/// Whether two definitions agree in everything but protection, so that one may replace the other
/// even if that is protected.
bool same_meaning(const TermDefinition& a, const TermDefinition& b);

}  // namespace rjl::jsonld
