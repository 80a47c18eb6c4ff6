#pragma once

#include <string>

#include "core/base/arena.h"
#include "core/rdf/term.h"

// https://www.w3.org/TR/rdf11-concepts/#section-skolemization
namespace rjl::rdf {

/// `prefix` and 128 random bits: the start of IRIs that no other run gives. Empty if `prefix` is.
/// Throws if `prefix` is no absolute IRI.
std::string new_skolem_stem(std::string_view prefix);

/// Passes statements on with each blank node replaced by the IRI made of a stem and its label.
class Skolemizer : public Sink {
 public:
  Skolemizer(Sink& sink, std::string stem) : sink_(sink), stem_(std::move(stem)) {}

  /// The sink to write to: this, or the one behind it if the stem is empty.
  Sink& entrance() { return stem_.empty() ? sink_ : *this; }

  void add(const Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override {
    sink_.declare_prefix(name, iri);
  }
  bool wants_prefixes() const override { return sink_.wants_prefixes(); }

 private:
  Term iri_for(std::string_view label);

  Sink& sink_;
  std::string stem_;
  Arena arena_;
};

/// Adds the statement to `sink`, with `replace(label)` in place of each blank node.
template <class Replace>
void add_replacing_blanks(Sink& sink, const Quad& quad, Replace replace) {
  const auto term_for = [&](const Term& term) {
    return term.is_blank() ? replace(term.text) : term;
  };
  const Term graph = quad.graph ? term_for(*quad.graph) : Term();
  sink.add({term_for(quad.subject), term_for(quad.predicate), term_for(quad.object),
            quad.graph ? &graph : nullptr, quad.position, quad.is_unchecked});
}

}  // namespace rjl::rdf
