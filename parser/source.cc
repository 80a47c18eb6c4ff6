#include "parser/source.h"

#include "core/base/text.h"
#include "core/load/address.h"
#include "core/load/links.h"
#include "core/load/response.h"

namespace rjl::parser {

Source source_for(const formats::Syntax& syntax, std::string_view base, const Download& download) {
  const load::HeaderItem type = load::parse_media_type(download.content_type);
  // A fragment picks a script of a page, and is not sent to the server.
  const bool has_fragment = !download.url.empty() && contains(base, '#');
  const std::string url =
      has_fragment ? concat(before(download.url, '#'), "#", after(base, '#')) : download.url;
  Source source{&syntax, load::origin_at(url, base), {type.value, type.parameter("charset")}, {}};
  if (download.links.empty() || download.is_refusal()) return source;
  source.origin.context_url = load::linked_context(source.origin.url, type.value, download.links);
  if (&syntax == &formats::default_syntax())
    source.alternate_url = load::linked_alternate(source.origin.url, type.value, download.links);
  return source;
}

}  // namespace rjl::parser
