#pragma once

#include "cli/arguments.h"

// Turtle, RDF/XML and the like are Raptor's to read and write. These give the command for that.
namespace rjl::cli {

bool is_raptor_syntax(std::string_view name);
/// Raptor's name for the syntax that the sample seems to be in; empty if it is none of those.
std::string_view raptor_syntax_of(const syntax::Sample& sample);

std::string advice_on_reading(std::string_view raptor_syntax, std::string_view input,
                              const Arguments& arguments);
std::string advice_on_writing(std::string_view raptor_syntax, const Arguments& arguments);

}  // namespace rjl::cli
