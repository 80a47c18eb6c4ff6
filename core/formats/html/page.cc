// https://www.w3.org/TR/json-ld11-api/#process-html
#include "core/formats/html/page.h"

#include "core/rdf/iri.h"

namespace rjl::html {
namespace {

std::optional<Dialect> dialect_named_by(std::string_view url, std::string_view media_type) {
  if (media_type == "text/html") return Dialect::html;
  if (media_type.ends_with("xml")) return Dialect::xml;
  std::string name = lower_case(rdf::split_iri(url).path);
  if (name.ends_with(".gz")) name.resize(name.rfind('.'));
  if (name.ends_with(".xhtml") || name.ends_with(".xht")) return Dialect::xml;
  if (name.ends_with(".html") || name.ends_with(".htm")) return Dialect::html;
  return std::nullopt;
}

bool may_declare_xml(std::string_view start) {
  constexpr std::string_view kOpener = "<?xml";
  return kOpener.starts_with(start.substr(0, kOpener.size()));
}

}  // namespace

Page::Page(std::string_view url, std::string_view media_type, std::string_view charset,
           size_t large_size)
    : fragment_(rdf::percent_decode(after(url, '#'))) {
  const std::optional<Dialect> dialect = dialect_named_by(url, media_type);
  if (dialect != Dialect::xml) as_html_.emplace(Dialect::html, charset, large_size);
  if (dialect != Dialect::html) as_xml_.emplace(Dialect::xml, charset, large_size);
}

void Page::feed(std::string_view bytes) {
  if (as_html_) as_html_->feed(bytes);
  if (as_html_ && !may_declare_xml(as_html_->start())) as_xml_.reset();
  if (as_xml_) as_xml_->feed(bytes);
}

void Page::finish(load::Origin& origin) {
  Findings found;
  if (as_xml_) found = as_xml_->finish();
  // Many pages have an XML declaration but are not well-formed. Those are read as HTML.
  if (as_html_ && !(as_xml_ && as_xml_->is_balanced())) found = as_html_->finish();
  if ((as_xml_ ? as_xml_ : as_html_)->start().empty()) {
    throw Error(ErrorCode::loading_document_failed, "the input is empty; expected an HTML page",
                kStartOfText);
  }
  scripts_ = std::move(found.scripts);
  origin.is_page = true;
  if (!found.base) return;
  origin.has_base_element = true;
  // Step 1
  origin.url = rdf::resolve_iri(*found.base, origin.url);
  origin.base = rdf::resolve_iri(*found.base, origin.base);
}

// Steps 2 to 4
std::span<const Script> Page::scripts(std::string_view profile, bool may_be_empty) const {
  for (const Script& script : scripts_) {
    if (fragment_.empty() ? !profile.empty() && contains(script.profile, profile)
                          : script.id == fragment_)
      return {&script, 1};
  }
  if (fragment_.empty() && (may_be_empty || !scripts_.empty())) return scripts_;
  throw Error(ErrorCode::loading_document_failed,
              concat("this HTML page has no script of type ", load::kJsonLdType,
                     fragment_.empty() ? "; it may be a server's error page"
                                       : concat(" with the id ", quote(fragment_))));
}

}  // namespace rjl::html
