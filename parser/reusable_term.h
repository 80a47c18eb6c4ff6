#pragma once

#include "common/raptor_handles.h"
#include "core/rdf/term.h"

namespace rjl::parser {

/// A Raptor term that is written over for the next statement, unless the handler has kept it.
/// The results are valid until the next call, and one object serves one kind of term.
class ReusableTerm {
 public:
  /// `datatype` may be null.
  raptor_term* literal(raptor_world* world, const rdf::Term& term, raptor_uri* datatype);
  raptor_term* iri(raptor_world* world, std::string_view iri);
  raptor_term* blank(raptor_world* world, std::string_view label);

 private:
  bool can_hold(std::string_view text) const {
    return term_ && term_->usage == 1 && text.size() <= capacity_;
  }

  TermHandle term_;
  size_t capacity_ = 0;
  size_t language_capacity_ = 0;
};

}  // namespace rjl::parser
