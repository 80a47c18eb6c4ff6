// https://www.w3.org/TR/json-ld11-api/#loaddocumentcallback and
// https://www.rfc-editor.org/rfc/rfc8288
#include "core/load/links.h"

#include "core/base/error.h"
#include "core/load/response.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

bool is_json(std::string_view media_type) {
  return media_type == "application/json" || media_type.ends_with("+json");
}

bool names_this_document(std::string_view reference, std::string_view url) {
  const std::string_view document = before(url, '#');
  return rdf::normalize_url(without_password(rdf::resolve_iri(reference, document))) ==
         rdf::normalize_url(without_password(document));
}

bool has_relation(const HeaderItem& link, std::string_view relation) {
  std::string relations = concat(" ", lower_case(link.parameter("rel")), " ");
  std::ranges::replace(relations, '\t', ' ');
  return contains(relations, concat(" ", relation, " "));
}

/// The links with this relation that start from the document itself. A link with an anchor may
/// start from another resource, or from a fragment (RFC 8288, section 3.2).
std::vector<HeaderItem> links_from(std::string_view url, std::string_view link_header,
                                   std::string_view relation) {
  std::vector<HeaderItem> links = parse_header(link_header);
  std::erase_if(links, [&](const HeaderItem& link) {
    return !has_relation(link, relation) || !names_this_document(link.parameter("anchor"), url);
  });
  return links;
}

}  // namespace

// Step 4
std::string linked_alternate(std::string_view url, std::string_view media_type,
                             std::string_view link_header) {
  if (is_json(media_type) || media_type == "application/ld+yaml") return {};
  for (const HeaderItem& link : links_from(url, link_header, "alternate")) {
    if (parse_media_type(link.parameter("type")).value == kJsonLdType &&
        !names_this_document(before(link.value, '#'), url))
      return rdf::resolve_iri(link.value, url);
  }
  return {};
}

// Step 5
std::string linked_context(std::string_view url, std::string_view media_type,
                           std::string_view link_header) {
  if (!is_json(media_type) || media_type == kJsonLdType) return {};
  std::string context;
  for (const HeaderItem& link : links_from(url, link_header, kContextProfile)) {
    const std::string target = rdf::resolve_iri(link.value, url);
    if (!context.empty() && context != target) {
      throw Error(ErrorCode::multiple_context_link_headers,
                  concat(printable(url), " links to several contexts, and only one can apply"));
    }
    context = target;
  }
  return context;
}

}  // namespace rjl::load
