// https://www.w3.org/TR/n-quads/#sec-grammar
#include "core/formats/nquads/reader.h"

#include "core/base/utf8.h"
#include "core/formats/nquads/name_characters.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/term_serialization.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {

NQuadsReader::NQuadsReader(Sink& sink, const NQuadsRules& rules)
    : sink_(sink),
      rules_(rules),
      is_strict_(rules.reporter && rules.reporter->is_strict()),
      scanner_(rules.is_ntriples ? "N-Triples" : "N-Quads", is_strict_),
      line_(rules.first_line) {}

void NQuadsReader::finish() {
  read(decoder_.decode({}, true));
  if (!partial_.empty()) read("\n");
}

void NQuadsReader::read(std::string_view text) {
  std::string_view lines = take_front(text, text.rfind('\n') + 1);
  if (!partial_.empty() && !lines.empty()) {
    read_lines(partial_ += take_front(lines, lines.find('\n') + 1));
    partial_.clear();
  }
  read_lines(lines);
  partial_ += text;
}

[[gnu::always_inline]] inline char NQuadsReader::skip_spaces() {
  const char* at = scanner_.place();
  while (*at == ' ' || *at == '\t') ++at;
  scanner_.move_to(at);
  return *at;
}

/// A carriage return alone ends a statement or a comment too. Files that were joined may have a
/// byte-order mark on any line.
inline bool NQuadsReader::skip_to_statement() {
  while (!scanner_.is_at_end()) {
    const char c = scanner_.peek();
    if (c == '<' || c == '_') return true;
    if (c == '#') {
      scanner_.skip_to_line_end();
    } else if (is_space(c)) {
      scanner_.take(1);
      if (c == '\n') scanner_.set_position({++line_, 1});
    } else if (scanner_.rest().starts_with(utf8::kByteOrderMark)) {
      scanner_.take(utf8::kByteOrderMark.size());
      scanner_.set_position({line_, 1});
    } else {
      return true;
    }
  }
  return false;
}

std::string_view NQuadsReader::read_label() {
  scanner_.take(2);
  const std::string_view rest = scanner_.rest();
  size_t size = 0;
  while (is_alphanumeric(rest[size])) ++size;
  if (size > 0 && rest[size] == ' ') return scanner_.take(size);
  size = rest.find_first_of(" \t\r\n<\"#");
  while (size > 0 && rest[size - 1] == '.') --size;
  const std::string_view label = rest.substr(0, size);
  if (label.empty() || !(is_strict_ ? is_blank_label(label) : utf8::is_valid(label)))
    scanner_.fail("a label of letters and digits");
  return scanner_.take(size);
}

[[gnu::always_inline]] inline void NQuadsReader::read_resource(Term& term,
                                                               std::string_view expected) {
  const char c = skip_spaces();
  if (c == '<') {
    term = Term::iri(*scanner_.read_iri(quad_.is_unchecked));
  } else if (c == '_' && scanner_.peek(1) == ':') {
    term = Term::blank(read_label());
  } else {
    scanner_.fail(expected);
  }
}

inline void NQuadsReader::read_literal() {
  object_ = Term::literal(*scanner_.read_string());
  const char c = skip_spaces();
  if (c == '@') {
    object_.language = scanner_.read_tag();
    quad_.is_unchecked |= !is_well_formed_language(split_direction(object_.language).language);
  } else if (c == '^' && scanner_.peek(1) == '^') {
    scanner_.take(2);
    // An empty datatype would be taken for a plain string.
    if (skip_spaces() != '<' || scanner_.peek(1) == '>') scanner_.fail("a datatype IRI");
    object_.datatype = unless_xsd_string(*scanner_.read_iri(quad_.is_unchecked));
  }
}

inline void NQuadsReader::read_statement() {
  quad_.is_unchecked = false;
  quad_.graph = nullptr;
  read_resource(subject_, "an IRI or a blank node");
  if (is_strict_ && !rules_.is_generalized && skip_spaces() == '_') {
    scanner_.refuse(concat("a blank node is no predicate, unless ",
                           option_hint("produceGeneralizedRdf"), " is set"));
  }
  read_resource(predicate_, "an IRI");
  if (skip_spaces() == '"') {
    read_literal();
  } else {
    read_resource(object_, "an IRI, a blank node or a literal");
  }
  if (const char c = skip_spaces(); c != '.') {
    if (is_strict_ && rules_.is_ntriples && (c == '<' || c == '_')) {
      scanner_.refuse("a triple has no graph name; to read N-Quads, give --input=nquads",
                      ErrorCode::refused_by_strict);
    }
    read_resource(graph_, rules_.is_ntriples ? "'.'" : "a graph name or '.'");
    quad_.graph = &graph_;
    if (skip_spaces() != '.') scanner_.fail("'.'");
  }
  scanner_.take(1);
  if (const char c = skip_spaces(); c != '\n' && c != '\r' && c != '#')
    scanner_.fail("the end of the line");
}

void NQuadsReader::refuse_malformed_terms() const {
  const auto refuse = [&](std::string_view text, std::string_view wanted) {
    throw Error(ErrorCode::invalid_statement, concat(quote(text), " is no ", wanted),
                quad_.position);
  };
  for (const Term* term : {&subject_, &predicate_, &object_, quad_.graph}) {
    if (!term || (!term->is_iri() && term->datatype.empty())) continue;
    const std::string_view iri = term->is_iri() ? term->text : term->datatype;
    if (!is_absolute(iri) || has_byte(iri, kIsEscapedInIri)) refuse(iri, "valid absolute IRI");
  }
  const std::string_view tag = object_.language;
  if (!tag.empty() && !is_well_formed_language(split_direction(tag).language))
    refuse(tag, "language tag");
}

void NQuadsReader::read_lines(std::string_view lines) {
  scanner_.start(lines, {line_, 1});
  while (skip_to_statement()) {
    const Arena::Scope scope(scanner_.arena());
    quad_.position = {line_, 1};
    try {
      read_statement();
      if (quad_.is_unchecked && rules_.refuses_malformed_terms) refuse_malformed_terms();
    } catch (const Error& error) {
      if (!rules_.on_bad_line) throw;
      rules_.on_bad_line(error);
      scanner_.skip_to_line_end();
      continue;
    }
    if (is_strict_ && quad_.is_unchecked) check_statement(quad_, *rules_.reporter);
    sink_.add(quad_);
  }
}

}  // namespace rjl::rdf
