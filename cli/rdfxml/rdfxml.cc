#include "cli/rdfxml/rdfxml.h"

#include "cli/rdfxml/raptor.h"
#include "core/rdf/vocabulary.h"

namespace rjl::cli {
namespace {

/// XML that declares the RDF namespace, and is no web page or image with RDF inside.
bool looks_like_rdfxml(const formats::Sample& sample) {
  if (!sample.text.starts_with('<')) return false;
  const std::string text = lower_case(concat(sample.text, sample.opening));
  const std::string_view start = std::string_view(text).substr(0, text.find("xmlns"));
  return start.size() < text.size() && contains(text, rdf::kRdfNamespace) &&
         !contains(start, "<html") && !contains(start, "<svg");
}

}  // namespace

formats::Syntax rdfxml_syntax() {
  return {.name = "rdfxml",
          .label = "RDF/XML",
          .offered_to_raptor = {},
          .own_marks = {{".rdf", ".rdfxml"}, {"application/rdf+xml"}},
          .common_marks = {{".owl", ".rdfs", ".xml"}, {"application/xml", "text/xml"}},
          .recognises = looks_like_rdfxml,
          .accept = "application/rdf+xml;q=0.2",
          .reading_stages = {Stage::reading_rdf, Stage::resolving_iris},
          .make_reader = rdfxml::make_reader,
          .make_writer = rdfxml::make_writer};
}

}  // namespace rjl::cli
