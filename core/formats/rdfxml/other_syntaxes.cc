#include "core/formats/rdfxml/other_syntaxes.h"

#include "core/formats/turtle/turtle.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdfxml {
namespace {

constexpr std::string_view kOwlNamespace = "http://www.w3.org/2002/07/owl#";
constexpr std::string_view kAdviceForOwl = "have an OWL tool save it as RDF/XML or Turtle";

[[noreturn]] void refuse_as(std::string_view what, std::string_view advice,
                            Position position = kStartOfText) {
  throw Error(ErrorCode::loading_document_failed,
              concat("this is ", what, ", not RDF/XML; ", advice), position);
}

[[noreturn]] void refuse_as_page(Position position = kStartOfText) {
  refuse_as("an HTML page", "if it was downloaded, the server may have sent an error page",
            position);
}

std::string_view without_comment_lines(std::string_view text) {
  for (text = trim(text); text.starts_with('#');) text = trim(after(text, '\n'));
  return text;
}

/// Whether the text starts with `Prefix` or `Ontology`, and then that mark.
bool starts_as_owl(std::string_view text, char mark) {
  const std::string_view word = trim(before(text, mark));
  return contains(text, mark) && (word == "Prefix" || word == "Ontology");
}

bool starts_as_page(std::string_view text) {
  const std::string lower = lower_case(text);
  const std::string_view start = std::string_view(lower).substr(0, lower.find("xmlns"));
  return text.starts_with('<') && (contains(start, "<!doctype html") || contains(start, "<html") ||
                                   contains(start, "<head>") || contains(start, "<body"));
}

}  // namespace

void refuse_other_text(std::string_view opening) {
  const std::string_view text = without_comment_lines(opening);
  if (trim(opening).empty()) return;
  if (starts_as_page(text)) refuse_as_page();
  if (starts_as_owl(text, '(')) refuse_as("OWL's functional syntax", kAdviceForOwl);
  if (starts_as_owl(text, ':')) refuse_as("OWL's Manchester syntax", kAdviceForOwl);
  if (text.starts_with("format-version:")) refuse_as("the OBO format", kAdviceForOwl);
  const bool is_xml = text.starts_with("<?") || text.starts_with("<!") ||
                      contains(text, "xmlns=") || contains(text, "xmlns:");
  if ((!is_xml || !text.starts_with('<')) && formats::looks_like_trig({opening, {}, {}}))
    refuse_as("Turtle", "to read it, give --input=turtle");
  if (text.starts_with('{') || text.starts_with('['))
    refuse_as("JSON", "to read JSON-LD, give --input=jsonld");
  if (!trim(opening).starts_with('<'))
    throw syntax_error("the input is not XML, which starts with '<'", kStartOfText);
}

bool check_root(const XmlName& name, std::span<const XmlAttribute> attributes,
                std::string_view opening, Position position) {
  if (name.namespace_iri == rdf::kRdfNamespace) return true;
  if (name.namespace_iri == "http://www.w3.org/1999/xhtml") refuse_as_page(position);
  if (name.namespace_iri == "http://www.w3.org/2000/svg")
    refuse_as("an SVG image", "take its rdf:RDF element out first", position);
  const auto has_attribute = [&](auto test) { return std::ranges::any_of(attributes, test); };
  const bool knows_rdf =
      contains(opening, rdf::kRdfNamespace) || has_attribute([](const XmlAttribute& attribute) {
        return attribute.name.namespace_iri == rdf::kRdfNamespace;
      });
  const bool has_ontology_iri = has_attribute(
      [](const XmlAttribute& attribute) { return attribute.name.local == "ontologyIRI"; });
  if (is_owl_ontology(name) && (has_ontology_iri || !knows_rdf))
    refuse_as("OWL/XML", kAdviceForOwl, position);
  const bool is_vocabulary = name.namespace_iri.ends_with('#') || name.namespace_iri.ends_with('/');
  if (name.namespace_iri.empty() || name.local == "RDF" || (!knows_rdf && !is_vocabulary))
    refuse_as_other_xml(position);
  return knows_rdf;
}

void refuse_as_other_xml(Position position) {
  refuse_as("XML without the RDF namespace",
            concat("its root element should be RDF in the namespace ", rdf::kRdfNamespace),
            position);
}

bool is_owl_ontology(const XmlName& name) {
  return name.namespace_iri == kOwlNamespace && name.local == "Ontology";
}

/// The properties of OWL start with a small letter, and the elements of OWL/XML with a capital.
void refuse_owl_xml_child(const XmlName& name, Position position) {
  if (name.namespace_iri == kOwlNamespace && !name.local.empty() && is_upper(name.local[0]))
    refuse_as("OWL/XML", kAdviceForOwl, position);
}

}  // namespace rjl::rdfxml
