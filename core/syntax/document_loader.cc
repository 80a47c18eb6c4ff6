#include "core/syntax/document_loader.h"

#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/html/page.h"
#include "core/json/parser.h"

namespace rjl::load {

Error media_type_refusal(const Resource& resource) {
  return {ErrorCode::loading_document_failed,
          concat(printable(resource.url), " is served as ", quote(resource.media_type),
                 ", which is neither JSON nor HTML; download it, and map it to the file with ",
                 option_hint("catalog"))};
}

std::shared_ptr<const Document> DocumentLoader::load(const Request& request) {
  const Resource resource = fetcher_.fetch(request);
  if (resource.format == Format::other) throw media_type_refusal(resource);
  fetcher_.size_limit(request).check(resource.content->size, resource.url);
  const std::string key = concat(request.profile, " ", resource.url);
  auto& documents = resource.content->documents;
  if (const auto known = documents.find(key); known != documents.end()) return known->second;
  try {
    std::shared_ptr<const Document> document = parse(resource, request);
    // Endless fragments, or URLs that a catalog maps to one file, must not pile up.
    constexpr size_t kMostDocumentsPerContent = 16;
    if (documents.size() == kMostDocumentsPerContent) documents.clear();
    return documents[key] = std::move(document);
  } catch (const Error& error) {
    throw error.within(resource.url, {});
  }
}

std::shared_ptr<const Document> DocumentLoader::parse(const Resource& resource,
                                                      const Request& request) const {
  auto document = std::make_shared<Document>();
  document->url = resource.url;
  document->zone = resource.zone;
  std::string bytes;
  bytes.reserve(resource.content->size);
  resource.read_to([&](std::string_view piece) {
    fetcher_.size_limit(request).check(bytes.size() + piece.size(), resource.url);
    bytes += piece;
  });
  // A repeated key in someone else's context is nothing that the user can mend.
  Reporter silent = Reporter::silent();
  if (resource.format == Format::html) {
    const HtmlPage page(std::move(bytes), resource.charset, options_.max_depth);
    document->root =
        page.read_scripts({resource.url, request.profile, false}, silent, document->arena);
  } else {
    document->text = decode_text(std::move(bytes));
    document->root =
        json::Parser({options_.max_depth}, silent).parse_document(document->text, document->arena);
  }
  return document;
}

}  // namespace rjl::load
