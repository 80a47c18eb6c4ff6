#include "core/syntax/input.h"

#include <unistd.h>

#include "core/base/arena_vector.h"
#include "core/base/file.h"
#include "core/html/page.h"
#include "core/json/lines.h"
#include "core/load/address.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"
#include "core/syntax/document_loader.h"

namespace rjl::load {

Input::Input(const std::string& name, Fetcher& fetcher, const Options& options)
    : options_(options) {
  if (name != "-") resource_ = fetcher.fetch({url_for(name), Zone::user, {}});
  const std::string location = rdf::resolve_iri(resource_.url, resource_.url);
  origin_ =
      origin_at(location, options.base.empty() ? "" : rdf::resolve_iri(options.base, location));
  if (resource_.content) origin_.zone = std::min(origin_.zone, resource_.zone);
  origin_.context_url = resource_.context_url;
}

void Input::read_to(const ByteSink& sink) const {
  const ByteSink observed = [&](std::string_view piece) {
    sink(piece);
    if (observer_) observer_(piece.size());
  };
  if (resource_.content) return resource_.read_to(observed);
  File::duplicate(STDIN_FILENO, "standard input").read_to(observed);
}

std::span<const json::Value> Input::read_documents(bool all_scripts_by_default, Reporter& reporter,
                                                   Arena& arena) {
  if (resource_.format == Format::other) throw media_type_refusal(resource_);
  std::string bytes;
  if (resource_.content) bytes.reserve(resource_.content->size);
  read_to([&](std::string_view piece) { bytes += piece; });
  ArenaVector<json::Value> documents;
  if (resource_.format == Format::html) {
    const HtmlPage page(std::move(bytes), resource_.charset, options_.max_depth);
    documents.push_back(
        arena, page.read_scripts(
                   {origin_.url, {}, options_.extract_all_scripts.value_or(all_scripts_by_default)},
                   reporter, arena));
    page.rebase(origin_);
  } else if (resource_.format == Format::json_lines) {
    json::LineParser parser(options_.max_depth, reporter);
    LineBuffer().feed(bytes, true, [&](std::string_view line, Position start) {
      if (const auto document = parser.parse(arena.copy(line), start, arena))
        documents.push_back(arena, *document);
    });
    parser.finish();
  } else {
    documents.push_back(arena,
                        json::Parser({options_.max_depth}, reporter)
                            .parse_document(arena.copy(decode_text(std::move(bytes))), arena));
  }
  return documents.span();
}

}  // namespace rjl::load
