#pragma once

#include "core/io/output.h"
#include "core/json/writer.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// Writes N-Quads in UTF-8. The IRIs must be well formed, as those from our readers are.
class NQuadsWriter : public Sink {
 public:
  explicit NQuadsWriter(Output& output) : output_(output) {}

  void add(const Quad& quad) override {
    write_term(quad.subject);
    write_term(quad.predicate);
    write_term(quad.object);
    if (quad.graph) write_term(*quad.graph);
    output_.write(".\n");
  }

 private:
  void write_literal(const Term& literal) {
    json::write_quoted(output_, literal.text);
    if (!literal.language.empty()) return output_.write("@", literal.language, " ");
    if (!literal.datatype.empty()) return output_.write("^^<", literal.datatype, "> ");
    output_.put(' ');
  }

  void write_term(const Term& term) {
    switch (term.kind) {
      case TermKind::iri: return output_.write("<", term.text, "> ");
      case TermKind::literal: return write_literal(term);
      case TermKind::blank: return output_.write("_:", term.text, " ");
    }
  }

  Output& output_;
};

}  // namespace rjl::rdf
