#pragma once

#include "common/raptor_handles.h"
#include "core/rdf/term.h"

namespace rjl::parser {

/// A Raptor term that is overwritten for each statement, to save allocations. If the handler has
/// kept a reference to the term, a new one is made. A result is valid until the next call. Use each
/// object for only one kind of term.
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
