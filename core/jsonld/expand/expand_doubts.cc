// The closer look at an expanded IRI that hints and `canonicalize` ask for.
#include "core/jsonld/expand/expander.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {

/// Whether only the location of the input file has made the IRI absolute.
bool Expander::is_located(const Context& context, std::string_view written,
                          std::string_view iri) const {
  if (!load::is_file_url(iri) || load::is_file_url(written) || !load::is_file_url(base_) ||
      options_.base)
    return false;
  return context.leans_on_document_base() ||
         (!context.has_own_base() && iri == rdf::resolve_iri(written, base_));
}

void Expander::look_closer(const Context& context, const json::Value& written, std::string_view iri,
                           IriUse use) {
  if (options_.refuses_located_vocabulary && use == IriUse::vocabulary &&
      is_located(context, written.text(), iri))
    reporter_.warn(Loss::located_vocabulary, written.text(), written.position());
  if (!reporter_.wants_hints()) return;
  if (const auto doubt = doubt_about_iri(context, written.text(), iri, use))
    doubt->report(reporter_, written.position());
}

void Expander::look_closer(const Context& context, const json::Member& member, const Key& key) {
  look_closer(context, member.key_as_value(), key.iri.text(), IriUse::vocabulary);
  if (key.term->type && key.term->type_keyword == Keyword::absent)
    look_closer(context, member.key_as_value(), *key.term->type, IriUse::vocabulary);
}

}  // namespace rjl::jsonld
