#include "api/quads.h"

#include "core/base/text.h"
#include "core/rdf/vocabulary.h"

namespace rjl::api {
namespace {

using Kind = raptor_jsonld::Term::Kind;

rdf::Term view_of(const raptor_jsonld::Term& term) {
  if (term.kind == Kind::literal)
    return rdf::Term::literal(term.value,
                              term.language.empty() ? rdf::unless_xsd_string(term.datatype) : "",
                              term.language);
  return term.kind == Kind::blank ? rdf::Term::blank(term.value) : rdf::Term::iri(term.value);
}

raptor_jsonld::Term copy_of(const rdf::Term& term) {
  const Kind resource_kind = term.is_blank() ? Kind::blank : Kind::iri;
  return {term.is_literal() ? Kind::literal : resource_kind, std::string(term.text),
          std::string(term.datatype), std::string(term.language)};
}

std::string key_of(const rdf::Term& term) {
  return concat(std::to_string(static_cast<int>(term.kind)), term.datatype, " ", term.language, " ",
                std::to_string(term.text.size()), " ", term.text);
}

}  // namespace

void send_quads(const std::vector<raptor_jsonld::Quad>& quads, rdf::Sink& sink) {
  for (const raptor_jsonld::Quad& quad : quads) {
    const rdf::Term graph = quad.graph ? view_of(*quad.graph) : rdf::Term();
    sink.add({view_of(quad.subject),
              view_of(quad.predicate),
              view_of(quad.object),
              quad.graph ? &graph : nullptr,
              {},
              true});
  }
}

void QuadCollector::add(const rdf::Quad& quad) {
  if (!seen_
           .insert(concat(key_of(quad.subject), key_of(quad.predicate), key_of(quad.object),
                          quad.graph ? key_of(*quad.graph) : ""))
           .second)
    return;
  quads_.push_back({copy_of(quad.subject), copy_of(quad.predicate), copy_of(quad.object)});
  if (quad.graph) quads_.back().graph = copy_of(*quad.graph);
}

}  // namespace rjl::api
