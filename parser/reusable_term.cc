#include "parser/reusable_term.h"

#include <string>
#include <utility>

#include "core/base/text.h"

namespace rjl::parser {
namespace {

void overwrite(unsigned char* buffer, std::string_view text) {
  *copy_text(reinterpret_cast<char*>(buffer), text) = '\0';
}

}  // namespace

raptor_term* ReusableTerm::literal(raptor_world* world, const rdf::Term& term,
                                   raptor_uri* datatype) {
  if (!can_hold(term.text) || term.language.size() > language_capacity_) {
    // The term is made from filler text, since Raptor takes a text that starts with U+0000 for
    // empty.
    const std::string filler(term.text.size(), ' ');
    const std::string tag(term.language);
    term_.reset(required(raptor_new_term_from_counted_literal(
        world, bytes_of(filler), filler.size(), nullptr, tag.empty() ? nullptr : bytes_of(tag),
        static_cast<unsigned char>(tag.size()))));
    capacity_ = filler.size();
    language_capacity_ = tag.size();
  }
  raptor_term_literal_value& literal = term_->value.literal;
  overwrite(literal.string, term.text);
  literal.string_len = static_cast<unsigned>(term.text.size());
  if (literal.language) overwrite(literal.language, term.language);
  literal.language_len = static_cast<unsigned char>(term.language.size());
  if (literal.datatype != datatype) {
    const UriHandle previous(literal.datatype);
    literal.datatype = datatype ? raptor_uri_copy(datatype) : nullptr;
  }
  return term_.get();
}

raptor_term* ReusableTerm::iri(raptor_world* world, std::string_view iri) {
  UriHandle uri = make_uri(world, iri);
  if (term_ && term_->usage == 1) {
    raptor_free_uri(std::exchange(term_->value.uri, uri.release()));
  } else {
    term_.reset(required(raptor_new_term_from_uri(world, uri.get())));
  }
  return term_.get();
}

raptor_term* ReusableTerm::blank(raptor_world* world, std::string_view label) {
  if (!can_hold(label)) {
    term_.reset(required(raptor_new_term_from_counted_blank(world, bytes_of(label), label.size())));
    capacity_ = label.size();
  }
  overwrite(term_->value.blank.string, label);
  term_->value.blank.string_len = static_cast<unsigned>(label.size());
  return term_.get();
}

}  // namespace rjl::parser
