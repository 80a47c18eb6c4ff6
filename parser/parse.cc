#include "parser/parse.h"

#include "core/load/address.h"

namespace rjl::parser {
namespace {

/// Raptor's generator gives one name, which keeps this document's blank nodes from all others.
rdf::BlankLabels labels_for_document(raptor_world* world, const Options& options) {
  const RaptorText stem(required(raptor_world_generate_bnodeid(world)));
  return syntax::labels_for(options, text_of(stem.get()));
}

}  // namespace

Parse::Parse(raptor_parser& parser, Host& host, const syntax::Syntax& syntax, Options options,
             Workspace& workspace, std::string_view content_type)
    : host_(host),
      job_(
          std::move(options), workspace,
          [this](const Diagnostic& warning) { log(RAPTOR_LOG_LEVEL_WARN, warning); },
          [&parser, &host](const std::string& url) {
            return host.filter_refuses(*make_uri(raptor_parser_get_world(&parser), url));
          }),
      emitter_(parser, host, job_.reporter()) {
  const auto on_bad_part = [this](const Error& error) {
    has_bad_part_ = true;
    log(RAPTOR_LOG_LEVEL_ERROR, error.diagnostic());
  };
  const load::HeaderItem type = load::parse_media_type(content_type);
  reader_ = syntax::open_reader(
      syntax,
      {{job_.environment(), load::origin_at(text_of(raptor_parser_get_locator(&parser)->uri)),
        labels_for_document(raptor_parser_get_world(&parser), job_.options()), emitter_},
       {type.value, type.parameter("charset")},
       on_bad_part});
}

void Parse::log(raptor_log_level level, const Diagnostic& diagnostic) {
  host_.log(level, diagnostic);
  if (host_.is_aborted()) throw Aborted();
}

bool Parse::read(std::string_view bytes, bool is_last) {
  if (host_.is_aborted()) throw Aborted();
  reader_->feed(bytes);
  if (!is_last) return true;
  reader_->finish();
  return !has_bad_part_;
}

}  // namespace rjl::parser
