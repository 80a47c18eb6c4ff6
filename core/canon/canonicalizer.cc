#include "core/canon/canonicalizer.h"

#include "core/base/text.h"
#include "core/canon/canonical_nquads.h"
#include "core/canon/labelling.h"
#include "core/canon/serialization.h"

namespace rjl::canon {

void Canonicalizer::add(const rdf::Quad& quad) {
  if (quad.predicate.is_blank()) {
    throw Error(ErrorCode::invalid_statement,
                concat("the blank node _:", printable(quad.predicate.text),
                       " is a predicate, and such a statement has no canonical form"),
                quad.position);
  }
  dataset_.add(quad);
}

void Canonicalizer::write_nquads(Output& output) {
  dataset_.seal();
  write_sorted(dataset_, label_blank_nodes(dataset_, options_), options_.jobs, output);
}

void Canonicalizer::for_each_label(FunctionRef<void(std::string_view, std::string_view)> visit) {
  dataset_.seal();
  const Issuer canonical = label_blank_nodes(dataset_, options_);
  for (const Node node : canonical.issued()) {
    std::string label;
    append_numbered(label, after(kCanonicalStem, ':'), canonical.number_of(node));
    visit(dataset_.name_of(dataset_.iri_count() + node).text(), label);
  }
}

}  // namespace rjl::canon
