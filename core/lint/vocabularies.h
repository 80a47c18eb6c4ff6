#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rjl::lint {

/// For an IRI in the namespace of RDF, RDFS, XSD, OWL, SKOS, SHACL or Dublin Core that names none
/// of its terms: says which term was probably meant. Absent if no term is close, since vocabularies
/// grow.
std::optional<std::string> problem_with_term(std::string_view iri);

}  // namespace rjl::lint
