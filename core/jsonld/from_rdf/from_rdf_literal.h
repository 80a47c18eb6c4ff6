#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/model/element.h"
#include "core/options/options.h"
#include "core/rdf/term.h"

namespace rjl::jsonld {

/// Turns RDF literals into value objects.
class LiteralConverter {
 public:
  enum class Fidelity {
    /// The specification's result, even where it reads back differently.
    specified,
    /// JSON's numbers, booleans and structures wherever they read back unchanged.
    lossless,
    /// The same, but numbers and booleans stay typed strings.
    lossless_without_numbers,
  };

  LiteralConverter(const Options& options, Reporter& reporter, Fidelity fidelity)
      : options_(options), reporter_(reporter), fidelity_(fidelity) {}

  Literal& convert(const rdf::Term& term, Arena& arena, Position position = {}) const;

 private:
  std::optional<json::Value> native_value(const rdf::Term& term, Arena& arena) const;
  std::optional<json::Value> json_value(std::string_view text, Arena& arena,
                                        Position position) const;

  const Options& options_;
  Reporter& reporter_;
  Fidelity fidelity_;
};

/// A JSON number that, under a term with this datatype, reads back as exactly `text`. Absent if
/// there is none.
std::optional<json::Value> number_for_typed_term(std::string_view text, std::string_view datatype,
                                                 Arena& arena);

/// Restates a literal as a JSON number or boolean with an explicit datatype, which is what a reader
/// gets from a bare value under a typed term. Absent if the literal is neither a number nor a
/// boolean, or would not read back unchanged.
std::optional<Literal> as_typed_native(const Literal& literal, Arena& arena);
/// The text of the RDF literal that a string, a number or a boolean from RDF stands for.
std::string_view lexical_form_of(const Literal& literal, Arena& arena);

/// A copy of a number, a boolean or a list in which each number and boolean has its RDF datatype.
/// Null for any other element, and for an empty list.
const Element* with_datatypes(const Element& element, Arena& arena);

inline bool is_plain_string(const Literal& literal) {
  return literal.value.is_string() && !literal.type && !literal.language &&
         literal.direction == Direction::none;
}

/// For a plain string, or a list of nothing else, an element of the same kind that is typed
/// xsd:string, with which to choose a term. Otherwise null.
const Element* with_string_type(const Element& element, Arena& arena);

}  // namespace rjl::jsonld
