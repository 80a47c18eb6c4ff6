#pragma once

#include "core/base/output.h"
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
  void write_iri(std::string_view iri) {
    output_.put('<');
    output_.write(iri);
    output_.put('>');
  }

  void write_literal(const Term& literal) {
    json::write_quoted(output_, literal.text);
    if (!literal.language.empty()) {
      output_.put('@');
      output_.write(literal.language);
    } else if (!literal.datatype.empty()) {
      output_.write("^^");
      write_iri(literal.datatype);
    }
  }

  void write_term(const Term& term) {
    switch (term.kind) {
      case TermKind::iri: write_iri(term.text); break;
      case TermKind::literal: write_literal(term); break;
      case TermKind::blank:
        output_.write("_:");
        output_.write(term.text);
        break;
    }
    output_.put(' ');
  }

  Output& output_;
};

}  // namespace rjl::rdf
