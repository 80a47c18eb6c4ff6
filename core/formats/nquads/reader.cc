// https://www.w3.org/TR/n-quads/#sec-grammar
#include "core/formats/nquads/reader.h"

#include "core/base/utf8.h"
#include "core/rdf/name_characters.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {

NQuadsReader::NQuadsReader(Sink& sink, const NQuadsRules& rules)
    : sink_(sink),
      rules_(rules),
      is_strict_(rules.reporter && rules.reporter->is_strict()),
      scanner_(rules.is_ntriples ? "N-Triples" : "N-Quads", is_strict_,
               rules.is_checking ? rules.reporter : nullptr),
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
  if (scanner_.is_checking() && !is_blank_label(label))
    scanner_.tolerate("this blank node label; use letters and digits");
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

void NQuadsReader::check_blank_predicate() {
  if (rules_.is_generalized) return;
  if (is_strict_) {
    scanner_.refuse(concat("a blank node is no predicate, unless ",
                           option_hint("produceGeneralizedRdf"), " is set"));
  }
  scanner_.tolerate("a blank node as predicate; use an IRI");
}

void NQuadsReader::check_graph_name() {
  if (rules_.takes_quads) return;
  if (is_strict_) {
    scanner_.refuse("a triple has no graph name; to read N-Quads, give --input=nquads",
                    ErrorCode::refused_by_strict);
  }
  scanner_.tolerate("a fourth term; if it names a graph, end the file's name with .nq");
}

inline void NQuadsReader::read_statement() {
  quad_.is_unchecked = false;
  quad_.graph = nullptr;
  read_resource(subject_, "an IRI or a blank node");
  if (skip_spaces() == '_') check_blank_predicate();
  read_resource(predicate_, "an IRI");
  if (skip_spaces() == '"') {
    read_literal();
  } else {
    read_resource(object_, "an IRI, a blank node or a literal");
  }
  if (const char c = skip_spaces(); c != '.') {
    if (rules_.is_ntriples && (c == '<' || c == '_')) check_graph_name();
    read_resource(graph_, rules_.is_ntriples ? "'.'" : "a graph name or '.'");
    quad_.graph = &graph_;
    if (skip_spaces() != '.') scanner_.fail("'.'");
  }
  scanner_.take(1);
  if (const char c = skip_spaces(); c != '\n' && c != '\r' && c != '#')
    scanner_.fail("the end of the line");
}

void NQuadsReader::repair_iris() {
  const auto repair = [this](std::string_view& iri) {
    // An IRI of nothing but spaces is kept, since an empty datatype would mean a plain string.
    const std::optional<std::string> repaired = repaired_iri(iri);
    if (!repaired || repaired->empty()) return;
    rules_.reporter->warn(Loss::repaired_iri, iri, quad_.position);
    iri = scanner_.arena().copy(*repaired);
  };
  for (Term* term : {&subject_, &predicate_, &object_, quad_.graph ? &graph_ : nullptr}) {
    if (term && term->is_iri()) repair(term->text);
  }
  repair(object_.datatype);
  object_.datatype = unless_xsd_string(object_.datatype);
}

void NQuadsReader::relabel() {
  rules_.labels->begin_line(line_);
  for (Term* term : {&subject_, &predicate_, &object_, quad_.graph ? &graph_ : nullptr}) {
    if (term && term->is_blank())
      term->text = rules_.labels->for_written(term->text, scanner_.arena(), quad_.position);
  }
}

void NQuadsReader::read_lines(std::string_view lines) {
  scanner_.start(lines, {line_, 1});
  while (skip_to_statement()) {
    const Arena::Scope scope(scanner_.arena());
    quad_.position = {line_, 1};
    try {
      read_statement();
    } catch (const Error& error) {
      if (!rules_.reporter) throw;
      rules_.is_lenient ? rules_.reporter->warn_of_skipped_line(error, {})
                        : rules_.reporter->report_or_throw(error);
      scanner_.skip_to_line_end();
      scanner_.position_of(scanner_.place());  // The next error is counted from here.
      continue;
    }
    if (quad_.is_unchecked && rules_.is_lenient) repair_iris();
    if (is_strict_ && quad_.is_unchecked) check_statement(quad_, *rules_.reporter);
    if (rules_.labels) relabel();
    sink_.add(quad_);
  }
}

}  // namespace rjl::rdf
