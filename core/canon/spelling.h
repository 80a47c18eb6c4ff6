#pragma once

#include <string>

#include "core/base/function_ref.h"
#include "core/rdf/dataset.h"

// https://www.w3.org/TR/rdf-canon/#canonical-quads
namespace rjl::canon {

/// Appends the label of a blank node, with its `_:`.
using AppendLabel = FunctionRef<void(std::string&, rdf::ResourceId)>;

/// Appends one line of canonical N-Quads.
void append_statement(std::string& text, const rdf::Dataset& dataset,
                      const rdf::Statement& statement, AppendLabel append_label);

/// Appends a stem such as `_:c14n`, and a number.
void append_numbered(std::string& text, std::string_view stem, uint32_t number);

/// These compare terms as their spellings would compare, in code point order.
int compare_iris(std::string_view a, std::string_view b);
int compare_literals(const rdf::Term& a, const rdf::Term& b);

}  // namespace rjl::canon
