#include "core/formats/document_loader.h"

#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/formats/guess.h"
#include "core/io/source.h"
#include "core/json/parser.h"
#include "core/load/location.h"

namespace rjl::formats {

namespace {

/// A context or frame is what its media type or its ending says. If neither names a syntax, a file
/// is taken to be JSON-LD, and an HTTP response is refused.
const Syntax& syntax_of(const load::Resource& resource) {
  const Sample sample({}, file_name_of(resource), resource.media_type);
  const Syntax* syntax = named_by(sample, Use::reading_documents);
  const bool is_served_as_text = sample.has_vague_type() && !resource.media_type.empty();
  if (syntax && (!is_served_as_text || !has_common_ending(sample, *syntax))) return *syntax;
  if (resource.content->is_file()) return default_syntax();
  throw unknown_type_error(resource.url, resource.media_type);
}

}  // namespace

std::string file_name_of(const load::Resource& resource) {
  return resource.content->is_file() ? load::percent_encoded_path(resource.content->path)
                                     : std::string(before(before(resource.url, '#'), '?'));
}

Error unknown_type_error(std::string_view url, std::string_view media_type) {
  return {
      ErrorCode::loading_document_failed,
      concat(printable(url), " is served as ", quote(media_type),
             ", which is neither JSON, YAML nor HTML; download it, and map it to the file with ",
             option_hint("catalog"))};
}

std::shared_ptr<const load::Document> DocumentLoader::load(const load::Request& request) {
  const std::pair key(request.from, request.url);
  if (const auto failed = failures_.find(key); failed != failures_.end()) throw failed->second;
  try {
    return fetcher_.load(
        request, [&](const load::Resource& resource) { return document_in(resource, request); });
  } catch (const Error& error) {
    if (options_.lenient && failures_.size() < options_.max_remote_contexts)
      failures_.emplace(key, error);
    throw;
  }
}

std::shared_ptr<const load::Document> DocumentLoader::document_in(
    const load::Resource& resource, const load::Request& request) const {
  const Syntax& syntax = syntax_of(resource);
  fetcher_.size_limit(request).check(resource.content->size, resource.url);
  const std::string key = concat(request.profile, " ", resource.url);
  auto& documents = resource.content->documents;
  if (const auto known = documents.find(key); known != documents.end()) return known->second;
  try {
    std::shared_ptr<const load::Document> document = parse(resource, syntax, request);
    // The number is capped, since any number of URLs can lead to one content, by fragments or by a
    // catalog.
    constexpr size_t kMostDocumentsPerContent = 16;
    if (documents.size() == kMostDocumentsPerContent) documents.clear();
    return documents[key] = std::move(document);
  } catch (const Error& error) {
    throw error.within(resource.url, {});
  }
}

std::shared_ptr<const load::Document> DocumentLoader::parse(const load::Resource& resource,
                                                            const Syntax& syntax,
                                                            const load::Request& request) const {
  auto document = std::make_shared<load::Document>();
  document->url = resource.url;
  document->zone = resource.zone;
  Source source(resource.supply());
  source.set_limit([&](uint64_t size) { fetcher_.size_limit(request).check(size, resource.url); });
  std::string bytes = source.read_all();
  // Warnings are dropped: the user cannot fix a repeated key in someone else's context.
  Reporter silent = Reporter::silent();
  if (&syntax == &default_syntax()) {
    document->text = decode_text(std::move(bytes));
    document->root =
        json::Parser({options_.max_depth}, silent).parse_document(document->text, document->arena);
    return document;
  }
  Arena scratch;
  // Syntax errors are not repaired, since parsers without `lenient` share the cached result.
  Options exact = options_;
  exact.lenient = false;
  load::Origin origin{resource.url, {}, resource.zone, {}};
  const json::Value found = syntax.read_documents(
      [&](const ByteSink& sink) { sink(bytes); },
      {exact, silent, origin, {resource.media_type, resource.charset}, request.profile}, scratch);
  const json::Value copy = json::deep_copy(found, document->arena);
  document->root = copy.items().size() == 1 ? copy.items()[0] : copy;
  return document;
}

}  // namespace rjl::formats
