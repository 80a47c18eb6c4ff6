#pragma once

#include "cli/arguments.h"

// Turtle, RDF/XML and the like are read and written by Raptor, not by this program. These functions
// recognise such syntaxes, and suggest the rapper command to use.
namespace rjl::cli {

bool is_raptor_syntax(std::string_view name);
/// Raptor's name for the syntax that the sample seems to be in; empty if it is none of those.
std::string_view raptor_syntax_of(const syntax::Sample& sample);

std::string advice_on_reading(std::string_view raptor_syntax, std::string_view input,
                              const Arguments& arguments);
std::string advice_on_writing(std::string_view raptor_syntax, const Arguments& arguments);

}  // namespace rjl::cli
