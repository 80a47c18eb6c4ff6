#pragma once

#include <string>

#include "core/base/function_ref.h"
#include "core/base/output.h"
#include "core/rdf/dataset.h"

// https://www.w3.org/TR/rdf-canon/#canonical-quads
namespace rjl::canon {

/// Writes the label of a blank node, with its `_:`.
using WriteLabel = FunctionRef<void(rdf::ResourceId)>;

/// Writes one line of canonical N-Quads.
void write_statement(Output& output, const rdf::Dataset& dataset, const rdf::Statement& statement,
                     WriteLabel write_label);

/// Appends a stem such as `_:c14n`, and a number.
void append_numbered(std::string& text, std::string_view stem, uint32_t number);

/// These compare terms as their spellings would compare, in code point order.
int compare_iris(std::string_view a, std::string_view b);
int compare_literals(const rdf::Term& a, const rdf::Term& b);

}  // namespace rjl::canon
