#include "core/formats/nquads/writer.h"

#include "core/rdf/term_serialization.h"

namespace rjl::rdf {
namespace {

template <Iris kIris>
void write_line(Output& output, const Quad& quad) {
  if (kIris == Iris::well_formed && quad.subject.is_iri() && quad.predicate.is_iri()) {
    output.write("<", quad.subject.text, "> <", quad.predicate.text, "> ");
  } else {
    write_term<kIris>(output, quad.subject);
    output.put(' ');
    write_term<kIris>(output, quad.predicate);
    output.put(' ');
  }
  write_term<kIris>(output, quad.object);
  if (quad.graph) {
    output.put(' ');
    write_term<kIris>(output, *quad.graph);
  }
  output.write(" .\n");
}

}  // namespace

void NQuadsWriter::add(const Quad& quad) {
  if (quad.is_unchecked) return write_line<Iris::unchecked>(output_, quad);
  write_line<Iris::well_formed>(output_, quad);
}

}  // namespace rjl::rdf
