#pragma once

#include "core/formats/rdfxml/xml_parser.h"

// Files that are named like RDF/XML often hold something else. These functions throw an error that
// says what it is, and return if they recognise nothing. `opening` is the start of the text.
namespace rjl::rdfxml {

/// For a text that has failed before its root element was accepted.
void refuse_other_text(std::string_view opening);

/// Nearly any XML fits the grammar, since the element rdf:RDF is optional.
/// A document that never names the RDF namespace passes only if that of its root element ends as
/// those of vocabularies do. Returns whether it does name the RDF namespace.
bool check_root(const XmlName& name, std::span<const XmlAttribute> attributes,
                std::string_view opening, Position position);
[[noreturn]] void refuse_as_other_xml(Position position);

bool is_owl_ontology(const XmlName& name);
/// For a child of a root element owl:Ontology.
void refuse_owl_xml_child(const XmlName& name, Position position);

}  // namespace rjl::rdfxml
