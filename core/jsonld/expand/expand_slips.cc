// The slips that the option `lenient` mends during expansion.
#include "core/jsonld/expand/expander.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

bool can_be_mended(std::string_view iri) {
  return !rdf::is_well_formed_iri(iri) && !is_blank_id(iri) &&
         rdf::encode_what_iris_cannot_hold(iri) != iri;
}

}  // namespace

/// Trims and percent-encodes an IRI, if it needs that. `iri` is the result of `expand` for the text
/// of `written`.
std::string_view Expander::mend_iri(std::string_view iri, const json::Value& written,
                                    FunctionRef<ExpandedIri(std::string_view)> expand) {
  if (!can_be_mended(iri)) return iri;
  reporter_.warn(Loss::mended_iri, written.text(), written.position());
  const ExpandedIri trimmed = expand(trim(written.text()));
  if (trimmed.text && trimmed.keyword == Keyword::absent) iri = *trimmed.text;
  return is_blank_id(iri) ? iri : arena_.copy(rdf::encode_what_iris_cannot_hold(iri));
}

bool Expander::is_to_be_mended(const Key& key) const {
  return options_.lenient && key.meaning == Key::Meaning::property && can_be_mended(key.iri.text());
}

const Key& Expander::mend_key(const Context& context, const json::Member& member, const Key& key) {
  if (!is_to_be_mended(key)) return key;
  const Key& trimmed = context.resolve_key(trim(member.name()), arena_);
  if (trimmed.meaning != Key::Meaning::property) return key;
  reporter_.warn(Loss::mended_iri, member.name(), member.position);
  Key& mended = arena_.make<Key>(trimmed);
  mended.iri = arena_.copy(rdf::encode_what_iris_cannot_hold(trimmed.iri.text()));
  return mended;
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

}  // namespace rjl::jsonld
