// The repairs that the option `lenient` makes during expansion, and the checks of expanded IRIs.
#include "core/jsonld/expand/expander.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

bool can_be_repaired(std::string_view iri) {
  return !rdf::is_well_formed_iri(iri) && !is_blank_id(iri) &&
         rdf::encode_illegal_iri_characters(iri) != iri;
}

}  // namespace

/// Trims and percent-encodes an IRI, if it needs that. `iri` is the result of `expand` for the text
/// of `written`.
std::string_view Expander::repair_iri(std::string_view iri, const json::Value& written,
                                      FunctionRef<ExpandedIri(std::string_view)> expand) {
  if (!can_be_repaired(iri)) return iri;
  reporter_.warn(Loss::repaired_iri, written.text(), written.position());
  const ExpandedIri trimmed = expand(trim(written.text()));
  if (trimmed.text && trimmed.keyword == Keyword::absent) iri = *trimmed.text;
  return is_blank_id(iri) ? iri : arena_.copy(rdf::encode_illegal_iri_characters(iri));
}

bool Expander::needs_repair(const Key& key) const {
  return options_.lenient && key.meaning == Key::Meaning::property &&
         can_be_repaired(key.iri.text());
}

const Key& Expander::repair_key(const Context& context, const json::Member& member,
                                const Key& key) {
  if (!needs_repair(key)) return key;
  const Key& trimmed = context.resolve_key(trim(member.name()), arena_);
  if (trimmed.meaning != Key::Meaning::property) return key;
  reporter_.warn(Loss::repaired_iri, member.name(), member.position);
  Key& repaired = arena_.make<Key>(trimmed);
  repaired.iri = arena_.copy(rdf::encode_illegal_iri_characters(trimmed.iri.text()));
  return repaired;
}

/// Returns true, after a warning, if the value of @id or @type is a null that `lenient` ignores.
bool Expander::ignores_null(const json::Value& value, Keyword keyword) {
  if (!value.is_null() || !options_.lenient || mode_ == Mode::frame) return false;
  reporter_.warn(Loss::null_keyword, name_of(keyword), value.position());
  return true;
}

/// Expands one script of a page, or one line of a dump. An error skips only that part.
Elements Expander::expand_or_skip(const Context& context, const json::Value& document) {
  try {
    return expand_document(context, document);
  } catch (const Error& error) {
    contexts_.origin().is_page ? reporter_.warn_of_skipped_script(error, document.position())
                               : reporter_.warn_of_skipped_line(error, document.position());
    return {};
  }
}

// The remaining functions check an expanded IRI, for hints and for `canonicalize`.

/// Whether only the location of the input file has made the IRI absolute.
bool Expander::depends_on_file_location(const Context& context, std::string_view written,
                                        std::string_view iri) const {
  if (!load::is_file_url(iri) || load::is_file_url(written) || !load::is_file_url(base_) ||
      options_.base)
    return false;
  return context.depends_on_document_base() ||
         (!context.has_own_base() && iri == rdf::resolve_iri(written, base_));
}

void Expander::check_iri(const Context& context, const json::Value& written, std::string_view iri,
                         IriUse use) {
  if (options_.refuses_located_vocabulary && use == IriUse::vocabulary &&
      depends_on_file_location(context, written.text(), iri))
    reporter_.warn(Loss::located_vocabulary, written.text(), written.position());
  if (!reporter_.wants_hints()) return;
  if (const auto hint = hint_for_iri(context, written.text(), iri, use))
    contexts_.report(*hint, written.position());
  if (file_iris_.would_hint(written.text(), iri) &&
      depends_on_file_location(context, written.text(), iri))
    file_iris_.check(written.text(), iri, written.position());
  // The check of statements does not know that the context has a term with the scheme's name.
  if (options_.is_checking && context.find(rdf::scheme_of(iri)))
    reporter_.mute(Hint::undeclared_prefix, rdf::scheme_of(iri));
}

void Expander::check_iri(const Context& context, const json::Member& member, const Key& key) {
  check_iri(context, member.key_as_value(), key.iri.text(), IriUse::vocabulary);
  if (key.term->type && key.term->type_keyword == Keyword::absent)
    check_iri(context, member.key_as_value(), *key.term->type, IriUse::vocabulary);
}

}  // namespace rjl::jsonld
