#include "core/rdf/statement_check.h"

#include "core/base/utf8.h"
#include "core/rdf/iri.h"

namespace rjl::rdf {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view reason, Position position) {
  throw Error(ErrorCode::invalid_statement, concat(quote(text), " ", reason), position);
}

}  // namespace

void check_term(const Term& term, Reporter& reporter, Position position) {
  for (const std::string_view text : {term.text, term.language}) {
    if (!text.empty() && !utf8::is_valid(text)) {
      refuse(text, "is not UTF-8; convert the source with iconv", position);
    }
  }
  if (term.is_iri() && !is_well_formed_iri(term.text)) {
    reporter.warn(Loss::unreadable_iri, term.text, position);
  }
  if (!term.language.empty() && !is_well_formed_language(split_direction(term.language).language)) {
    reporter.warn(Loss::unreadable_language_tag, term.language, position);
  }
}

void check_shape(const Quad& quad) {
  for (const Term* term : {&quad.subject, &quad.predicate, quad.graph}) {
    if (term && term->is_literal()) {
      refuse(term->text, "is a literal, which can only be an object", quad.position);
    }
  }
}

void check_statement(const Quad& quad, Reporter& reporter) {
  check_shape(quad);
  for (const Term* term : {&quad.subject, &quad.predicate, &quad.object, quad.graph}) {
    if (term) check_term(*term, reporter, quad.position);
  }
  if (!quad.object.datatype.empty())
    check_term(Term::iri(quad.object.datatype), reporter, quad.position);
}

Quad without_graph_name(const Quad& quad, Reporter& reporter) {
  if (quad.graph && reporter.would_report(Loss::graph_name)) {
    reporter.warn(Loss::graph_name, concat(quad.graph->is_blank() ? "_:" : "", quad.graph->text),
                  quad.position);
  }
  return {quad.subject, quad.predicate, quad.object, nullptr, quad.position, quad.is_unchecked};
}

}  // namespace rjl::rdf
