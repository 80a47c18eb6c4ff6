#include "parser/parse.h"

#include "core/load/address.h"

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

Parse::Parse(raptor_world* world, raptor_locator& locator, Host& host, Options options,
             Caches& caches, Source source)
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
  session_.reporter().set_error_handler([this](const Diagnostic& error) {
    has_bad_part_ = true;
    log(RAPTOR_LOG_LEVEL_ERROR, error);
  });
  if (!source.alternate_url.empty()) turn_to_alternate(source);
  input_.emplace(source.origin, source.transport, session_.options()).syntax = source.syntax;
  reader_.emplace(session_, *input_, normalizer_ ? *normalizer_ : duplicate_filter_);
}

void Parse::turn_to_alternate(Source& source) {
  const load::Origin page = source.origin;
  alternate_ = session_.built_in_loader().fetcher().fetch(
      {source.alternate_url, load::zone_of_url(page.url), {}, source.syntax->accept, page.login});
  source.origin = load::origin_at(alternate_->url, page.base == page.url ? "" : page.base);
  source.origin.zone = std::min({source.origin.zone, alternate_->zone, page.zone});
  source.origin.context_url = alternate_->context_url;
  source.origin.login = page.login;
  source.transport = {alternate_->media_type, alternate_->charset};
}

void Parse::log(raptor_log_level level, const Diagnostic& diagnostic) {
  host_.log(level, diagnostic);
  if (host_.is_aborted()) throw Aborted();
}

bool Parse::read(std::string_view bytes, bool is_last) {
  if (host_.is_aborted()) throw Aborted();
  if (!alternate_) reader_->push(bytes, false);
  if (!is_last) return true;
  if (alternate_)
    alternate_->read_to([this](std::string_view piece) { reader_->push(piece, false); });
  reader_->push({}, true);
  return !has_bad_part_;
}

}  // namespace rjl::parser
