#include "core/formats/aref/term_writer.h"

#include "core/base/utf8.h"
#include "core/formats/aref/grammar.h"
#include "core/formats/aref/prefix_naming.h"

namespace rjl::aref {
namespace {

bool has_datatype_suffix(std::string_view text) {
  const size_t caret = text.rfind('^');
  if (caret == std::string_view::npos) return false;
  const std::string_view suffix = text.substr(caret + 1);
  return as_prefixed_name(suffix) || suffix.starts_with('_') ||
         (text.ends_with('>') && contains(text, "^<"));
}

bool looks_like_another_term(std::string_view text) {
  // RDF::aREF's patterns cannot cross a line break, so it would keep an `@` added to such text.
  const bool is_bracketed = text.starts_with('<') && text.ends_with('>') && !contains(text, '\n');
  return is_bracketed || is_blank_label(text) || as_prefixed_name(text) || language_suffix(text) ||
         has_datatype_suffix(text) || is_iri_like(text);
}

bool needs_final_at_sign(std::string_view text) {
  // A Perl pattern's `$` also matches before a final line break.
  const std::string_view line = before(text, '\n');
  return looks_like_another_term(text) ||
         (line.size() + 1 == text.size() && looks_like_another_term(line));
}

}  // namespace

TermWriter::TermWriter(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice,
                       ArefDialect dialect, Reporter& reporter, Arena& arena)
    : is_2013_(dialect == ArefDialect::draft_2013),
      reporter_(reporter),
      arena_(arena),
      namespaces_(choose_prefixes(dataset, choice, known_, name_arena_)) {}

std::string_view TermWriter::use(const rdf::Prefix& prefix, std::string_view iri) {
  used_.try_emplace(prefix.name, prefix.iri);
  return arena_.join(prefix.name, is_2013_ ? ":" : "_", iri.substr(prefix.iri.size()));
}

OptionalText TermWriter::prefixed(std::string_view iri) {
  OptionalText name;
  namespaces_.for_each_match(iri, [&](const rdf::Prefix& prefix) {
    if (!name && is_local_name(iri.substr(prefix.iri.size()))) name = use(prefix, iri);
  });
  return name;
}

/// Invents a prefix for an IRI, for places where a reader would misread both the plain and the
/// `<explicit>` form.
OptionalText TermWriter::with_new_prefix(std::string_view iri) {
  if (!is_iri_like(iri)) return {};
  size_t start = iri.find_last_of(":/#.?=&%") + 1;
  while (start < iri.size() &&
         (utf8::is_continuation(iri[start]) || !is_local_name(iri.substr(start))))
    ++start;
  if (start == iri.size()) return {};
  std::string_view& name = invented_by_namespace_[iri.substr(0, start)];
  while (name.empty() || known_.contains(name))
    name = name_arena_.join(kInventedStem, std::to_string(++last_invented_));
  return use({name, iri.substr(0, start)}, iri);
}

bool TermWriter::can_stand_plain(std::string_view iri) const {
  const auto name = as_prefixed_name(iri);
  return is_iri_like(iri) &&
         !(name && (known_.contains(name->prefix) || name->prefix.starts_with(kInventedStem)));
}

std::string_view TermWriter::id(std::string_view iri) {
  return can_stand_plain(iri) ? iri : arena_.join("<", iri, ">");
}

std::string_view TermWriter::predicate(std::string_view iri) {
  const OptionalText name = prefixed(iri);
  return name ? *name : id(iri);
}

/// A key of a subject map cannot be an explicit IRI.
std::string_view TermWriter::subject(std::string_view iri) {
  const std::string_view spelling = predicate(iri);
  const OptionalText name = spelling.starts_with('<') ? with_new_prefix(iri) : OptionalText();
  return name ? *name : spelling;
}

std::string_view TermWriter::object(std::string_view iri) {
  return language_suffix(iri) || contains(iri, '^') ? arena_.join("<", iri, ">") : predicate(iri);
}

std::string_view TermWriter::typed(const rdf::Term& term) {
  OptionalText name = prefixed(term.datatype);
  const bool would_mislead = term.text.starts_with('<') || contains(term.text, '^');
  if (!name && would_mislead) name = with_new_prefix(term.datatype);
  const std::string_view carets = is_2013_ || (!name && term.text.ends_with('^')) ? "^^" : "^";
  return name ? arena_.join(term.text, carets, *name)
              : arena_.join(term.text, carets, "<", term.datatype, ">");
}

std::string_view TermWriter::literal(const rdf::Term& term) {
  if (!term.datatype.empty()) return typed(term);
  if (term.language.empty())
    return needs_final_at_sign(term.text) ? arena_.join(term.text, "@") : term.text;
  if (!is_language_tag(term.language)) reporter_.warn(Loss::unreadable_language_tag, term.language);
  return arena_.join(term.text, "@", term.language);
}

}  // namespace rjl::aref
