#include "core/formats/aref/term_reader.h"

#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::aref {

using rdf::Term;
using Source = Namespaces::Source;

TermReader::Result TermReader::malformed(std::string_view text, Position position) {
  reporter_.warn(Loss::malformed_term, text, position);
  return std::nullopt;
}

TermReader::Result TermReader::checked_iri(std::string_view iri, std::string_view written,
                                           Position position) {
  return rdf::is_well_formed_iri(iri) ? Term::iri(iri) : malformed(written, position);
}

/// Reads a prefixed name. Absent if the text is not one, so that the caller tries other readings.
/// An empty Result means that it is one, but is invalid.
std::optional<TermReader::Result> TermReader::try_name(std::string_view text, Position position,
                                                       bool may_be_text) {
  const auto name = as_prefixed_name(text);
  if (!name) return std::nullopt;
  const bool has_colon = name->separator == ':';
  if (has_colon && dialect_ == ArefDialect::current) return std::nullopt;
  Source furthest = has_colon ? Source::built_in : Source::table;
  // `report_final.pdf` is text, and `mailto:a.b` an IRI, unless the document declares the prefix.
  const bool is_doubtful = name->has_full_stop && (has_colon || may_be_text);
  if (is_doubtful) furthest = Source::declared;
  if (const OptionalText name_space = namespaces_.namespace_of(*name, furthest))
    return checked_iri(arena_.join(*name_space, name->local), text, position);
  if (has_colon || is_doubtful) return std::nullopt;
  reporter_.warn(Loss::unknown_prefix, name->prefix, position);
  return Result();
}

TermReader::Result TermReader::read_iri(std::string_view text, Position position) {
  if (const OptionalText iri = as_explicit_iri(text)) return checked_iri(*iri, text, position);
  if (const auto name = try_name(text, position, false)) return *name;
  return checked_iri(text, text, position);
}

TermReader::Result TermReader::read_resource(const json::Value& value) {
  if (value.is_structured())
    return malformed(value.is_array() ? "[...]" : "{...}", value.position());
  if (is_blank_label(value.text()))
    return Term::blank(labels_.for_written(value.text().substr(2), arena_, value.position()));
  return read_iri(value.text(), value.position());
}

void TermReader::forget_predicates() {
  predicates_ = {};
  predicate_arena_.reset();
}

TermReader::Result TermReader::read_predicate(const json::Member& member) {
  if (const std::string_view* known = predicates_.find(member.key)) return Term::iri(*known);
  const std::string_view key = member.name();
  Result predicate = Term::iri(rdf::kType);
  if (key != "a") {
    predicate =
        namespaces_.default_namespace() && is_bare_name(key)
            ? checked_iri(arena_.join(*namespaces_.default_namespace(), key), key, member.position)
            : read_iri(key, member.position);
  }
  // The cache is capped, since a document may have any number of distinct predicates.
  constexpr size_t kMostRememberedBytes = size_t{1} << 20;
  if (predicate && predicate_arena_.bytes_held() < kMostRememberedBytes)
    predicates_.add(predicate_arena_, predicate_arena_.copy(key),
                    predicate_arena_.copy(predicate->text));
  return predicate;
}

std::optional<TermReader::Result> TermReader::try_typed_literal(std::string_view text,
                                                                Position position) {
  const auto* caret = static_cast<const char*>(memrchr(text.data(), '^', text.size()));
  if (!caret) return std::nullopt;
  std::string_view form(text.data(), caret);
  const std::string_view suffix = text.substr(form.size() + 1);
  const auto name = as_prefixed_name(suffix);
  const bool has_colon = name && name->separator == ':';
  if (name ? has_colon && (dialect_ == ArefDialect::current || name->local.empty())
           : !rdf::is_absolute(*as_explicit_iri(suffix)))
    return std::nullopt;
  const bool takes_two_carets = dialect_ == ArefDialect::draft_2013 ||
                                (dialect_ == ArefDialect::both && (!name || has_colon));
  if (takes_two_carets && form.ends_with('^')) form.remove_suffix(1);
  const Result datatype = read_iri(suffix, position);
  return datatype ? Result(Term::literal(form, rdf::unless_xsd_string(datatype->text)))
                  : std::nullopt;
}

TermReader::Result TermReader::read_object(const json::Value& value) {
  const std::string_view text = value.text();
  if (text.empty() || !value.is_string()) return Term::literal(text);
  if (as_explicit_iri(text) || is_blank_label(text)) return read_resource(value);
  if (const auto name = try_name(text, value.position(), true)) return *name;
  if (const OptionalText language = language_suffix(text))
    return Term::literal(text.substr(0, text.size() - language->size() - 1), {}, *language);
  if (const auto typed = try_typed_literal(text, value.position())) return *typed;
  return is_iri_like(text) ? checked_iri(text, text, value.position()) : Term::literal(text);
}

}  // namespace rjl::aref
