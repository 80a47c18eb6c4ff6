#include "core/syntax/document_loader.h"

#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/io/gzip.h"
#include "core/json/parser.h"
#include "core/syntax/guess.h"

namespace rjl::syntax {

const Syntax& syntax_of(const load::Resource& resource, std::string_view first_bytes, Use use) {
  const bool is_file = resource.content->is_file();
  const std::string& path = resource.content->path;
  // Sample cuts a name at ? or #, which are ordinary characters in a path. So it gets only what
  // follows them.
  const Sample sample(first_bytes,
                      is_file ? path.substr(path.find_last_of("?#") + 1) : resource.url,
                      resource.media_type);
  if (const Syntax* syntax = named_by(sample, use)) return *syntax;
  if (is_file) return default_syntax();
  throw Error(
      ErrorCode::loading_document_failed,
      concat(printable(resource.url), " is served as ", quote(resource.media_type),
             ", which is neither JSON, YAML nor HTML; download it, and map it to the file with ",
             option_hint("catalog")));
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
  const Syntax& syntax = syntax_of(resource, {}, Use::reading_documents);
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
  std::string bytes;
  bytes.reserve(resource.content->size);
  Unpacker unpacker([&](std::string_view piece) {
    fetcher_.size_limit(request).check(bytes.size() + piece.size(), resource.url);
    bytes += piece;
  });
  resource.read_to([&](std::string_view piece) { unpacker.feed(piece); });
  unpacker.finish();
  // Warnings are dropped: the user cannot fix a repeated key in someone else's context.
  Reporter silent = Reporter::silent();
  if (&syntax == &default_syntax()) {
    document->text = decode_text(std::move(bytes));
    document->root =
        json::Parser({options_.max_depth}, silent).parse_document(document->text, document->arena);
    return document;
  }
  Arena scratch;
  // Slips are not mended, since parsers without `lenient` share the cached result.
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

}  // namespace rjl::syntax
