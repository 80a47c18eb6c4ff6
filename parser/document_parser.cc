#include "parser/document_parser.h"

#include "core/base/text.h"
#include "core/load/address.h"
#include "core/load/response.h"

namespace rjl::parser {
namespace {

static_assert(Options::kLargestDuplicateLimit <= rdf::DuplicateFilter::kLargestLimit);

Options for_raptor(Options options) {
  if (options.rdf_direction != RdfDirection::rdf_1_2) return options;
  throw Error(
      ErrorCode::invalid_option,
      "jsonldRdfDirection=rdf-1.2 gives literals that Raptor and librdf cannot hold; choose "
      "i18n-datatype or compound-literal, or use the command raptor-jsonld");
}

}  // namespace

DocumentInfo document_info_for(const formats::Syntax& syntax, std::string_view base,
                               const Download& download) {
  const load::HeaderItem type = load::parse_media_type(download.content_type);
  // A fragment picks a script of a page, and is not sent to the server.
  const bool has_fragment = !download.url.empty() && contains(base, '#');
  const std::string url =
      has_fragment ? concat(before(download.url, '#'), "#", after(base, '#')) : download.url;
  DocumentInfo document{
      &syntax, load::origin_at(url, base), {type.value, type.parameter("charset")}, {}};
  if (download.links.empty() || download.is_refusal()) return document;
  document.origin.context_url =
      load::linked_context(document.origin.url, type.value, download.links);
  if (&syntax == &formats::default_syntax())
    document.alternate_url =
        load::linked_alternate(document.origin.url, type.value, download.links);
  return document;
}

DocumentParser::DocumentParser(raptor_world* world, raptor_locator& locator, Host& host,
                               Options options, Caches& caches, DocumentInfo document,
                               jsonld::InputContext* input_context)
    : host_(host),
      session_(
          for_raptor(std::move(options)), caches,
          [this](const Diagnostic& warning) { log(RAPTOR_LOG_LEVEL_WARN, warning); },
          [world, &host](const std::string& url) {
            return host.filter_refuses(*make_uri(world, url));
          },
          host.new_label_stem()),
      emitter_(world, locator, host, session_.reporter()),
      duplicate_filter_(emitter_, session_.options().duplicate_limit),
      normalizer_(host.make_normalizer(duplicate_filter_, session_.reporter())) {
  session_.set_input_context(input_context);
  session_.reporter().set_error_handler([this](const Diagnostic& error) {
    has_bad_part_ = true;
    log(RAPTOR_LOG_LEVEL_ERROR, error);
  });
  if (!document.alternate_url.empty()) follow_alternate_link(document);
  input_.emplace(document.origin, document.transport, session_.options()).syntax = document.syntax;
  reader_.emplace(session_, *input_, normalizer_ ? *normalizer_ : duplicate_filter_);
}

void DocumentParser::follow_alternate_link(DocumentInfo& document) {
  const load::Origin page = document.origin;
  alternate_ = session_.built_in_loader().fetcher().fetch({document.alternate_url,
                                                           load::zone_of_url(page.url),
                                                           {},
                                                           document.syntax->accept,
                                                           page.login});
  document.origin = load::origin_at(alternate_->url, page.base == page.url ? "" : page.base);
  document.origin.zone = std::min({document.origin.zone, alternate_->zone, page.zone});
  document.origin.context_url = alternate_->context_url;
  document.origin.login = page.login;
  document.transport = {alternate_->media_type, alternate_->charset};
}

void DocumentParser::log(raptor_log_level level, const Diagnostic& diagnostic) {
  host_.log(level, diagnostic);
  if (host_.is_aborted()) throw Aborted();
}

bool DocumentParser::read(std::string_view bytes, bool is_last) {
  if (host_.is_aborted()) throw Aborted();
  if (!alternate_) reader_->push(bytes, false);
  if (!is_last) return true;
  if (alternate_)
    alternate_->read_to([this](std::string_view piece) { reader_->push(piece, false); });
  reader_->push({}, true);
  return !has_bad_part_;
}

}  // namespace rjl::parser
