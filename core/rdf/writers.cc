#include "core/rdf/writers.h"

#include "core/rdf/statement_check.h"

namespace rjl::rdf {

inline bool DescriptionWriter::continues_run(const Quad& quad) const {
  const auto is_same = [](const Term& a, const Term& b) {
    return a.kind == b.kind && a.text == b.text;
  };
  return count_ > 0 && count_ < most_statements_ && is_same(subject_, quad.subject) &&
         (graph_ ? quad.graph && is_same(*graph_, *quad.graph) : !quad.graph);
}

/// Predicates and datatypes are few, so most of them are found among those that have passed.
inline void DescriptionWriter::check_name(const Term& name, Position position) {
  if (name.text.empty() || !name.is_iri()) return check_term(name, reporter_, position);
  std::string& checked =
      checked_names_[(name.text.size() * 31 + name.text.back()) % checked_names_.size()];
  if (checked == name.text) return;
  check_term(name, reporter_, position);
  checked = name.text;
}

void DescriptionWriter::check(const Quad& quad, bool continues) {
  check_shape(quad);
  if (!continues) check_term(quad.subject, reporter_, quad.position);
  check_name(quad.predicate, quad.position);
  check_term(quad.object, reporter_, quad.position);
  if (!continues && quad.graph) check_term(*quad.graph, reporter_, quad.position);
  if (!quad.object.datatype.empty()) check_name(Term::iri(quad.object.datatype), quad.position);
}

void DescriptionWriter::add(const Quad& quad) {
  const bool continues = continues_run(quad);
  if (quad.is_unchecked) check(quad, continues);
  if (!continues) {
    end_run();
    subject_ = {quad.subject.kind, subject_text_ = quad.subject.text, {}, {}};
    graph_.reset();
    if (quad.graph) graph_ = {quad.graph->kind, graph_text_ = quad.graph->text, {}, {}};
    begin_description(subject_, graph_ ? &*graph_ : nullptr);
  }
  ++count_;
  add_to_description(quad);
}

void DescriptionWriter::end_run() {
  if (std::exchange(count_, 0) > 0) end_description();
}

}  // namespace rjl::rdf
