#include "core/pipeline/loaders.h"

#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::pipeline {

std::shared_ptr<const load::Document> SharedLoader::load(const load::Request& request) {
  const std::lock_guard lock(loading_.mutex);
  const std::tuple key(request.from, request.profile, request.url);
  if (const auto known = loaded_.find(key); known != loaded_.end()) return known->second;
  std::shared_ptr<const load::Document> document = loader_.load(request);
  if (loaded_.size() > loading_.options.max_remote_contexts) loaded_.clear();
  return loaded_[key] = std::move(document);
}

load::Resource SharedLoader::fetch(const load::Request& request) {
  const std::lock_guard lock(loading_.mutex);
  return loader_.fetcher().fetch(request);
}

std::string url_of_member(std::string_view archive_url, std::string_view name) {
  const std::string_view folder = before(before(archive_url, '#'), '?');
  return concat(folder.empty() ? "archive:" : folder, "/", load::percent_encoded_path(name));
}

ArchiveLoader::ArchiveLoader(std::shared_ptr<const Archive> archive, std::string_view url,
                             load::Zone zone, std::shared_ptr<load::Loader> outer, Loading& loading)
    : archive_(std::move(archive)),
      folder_url_(url_of_member(url, "")),
      zone_(zone),
      outer_(std::move(outer)),
      loading_(loading),
      parser_(loading.options, loading.store) {}

std::shared_ptr<const load::Document> ArchiveLoader::load(const load::Request& request) {
  if (!request.url.starts_with(folder_url_) || request.from < zone_) return outer_->load(request);
  const std::string name =
      rdf::percent_decode(before(before(request.url, '#'), '?').substr(folder_url_.size()));
  const Archive::Member* member = archive_->find(name);
  if (!member)
    throw Error(ErrorCode::loading_document_failed,
                concat("the archive holds no file ", quote(name)));
  const std::lock_guard lock(loading_.mutex);
  if (contents_.size() > loading_.options.max_remote_contexts) contents_.clear();
  std::shared_ptr<load::Content>& content = contents_[member];
  if (!content) {
    const load::SizeLimit limit = parser_.fetcher().size_limit(request);
    Source source(archive_->supply_from(*member));
    source.set_limit([&](uint64_t size) { limit.check(size, request.url); });
    std::string bytes = source.read_all();
    content = std::make_shared<load::Content>();
    content->response.body = std::move(bytes);
  }
  // As for a file, the ending names the syntax, or else it is JSON.
  return parser_.document_in({request.url, zone_, "application/json", {}, {}, content}, request);
}

}  // namespace rjl::pipeline
