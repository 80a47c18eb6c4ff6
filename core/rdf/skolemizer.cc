#include "core/rdf/skolemizer.h"

#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/rdf/iri.h"

namespace rjl::rdf {

std::string new_skolem_stem(std::string_view prefix) {
  if (prefix.empty()) return {};
  uint64_t bits[2];
  if (getentropy(bits, sizeof bits) != 0)
    throw Error(ErrorCode::internal_error, "the system gives no random numbers");
  std::string stem = concat(prefix, hexadecimal(bits[0], 16), hexadecimal(bits[1], 16), "-");
  if (!is_absolute(prefix) || !is_well_formed_iri(stem)) {
    throw Error(ErrorCode::invalid_option, concat(option_hint("skolemize"),
                                                  " takes the start of an absolute IRI, such as "
                                                  "https://example.org/.well-known/genid/, not ",
                                                  quote(prefix)));
  }
  return stem;
}

void Skolemizer::add(const Quad& quad) {
  const Arena::Scope scope(arena_);
  add_replacing_blanks(sink_, quad, [this](std::string_view label) { return iri_for(label); });
}

Term Skolemizer::iri_for(std::string_view label) {
  if (consists_of(label, is_alphanumeric)) return Term::iri(arena_.join(stem_, label));
  std::string encoded;
  for (const char c : label) {
    if (is_alphanumeric(c) || contains("-._", c)) {
      encoded += c;
    } else {
      append_percent_encoded(encoded, c);
    }
  }
  return Term::iri(arena_.join(stem_, encoded));
}

}  // namespace rjl::rdf
