#include "core/load/content_cache.h"

#include <sys/stat.h>

#include "core/base/text.h"

namespace rjl::load {

std::shared_ptr<Content> content_of_file(const std::string& path) {
  auto content = std::make_shared<Content>();
  content->path = path;
  if (struct stat status{}; stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
    content->size = status.st_size;
    content->version =
        concat(std::to_string(status.st_ino), " ", std::to_string(status.st_size), " ",
               std::to_string(status.st_ctim.tv_sec), " ", std::to_string(status.st_ctim.tv_nsec));
  }
  return content;
}

std::shared_ptr<Content> ContentCache::keep(const std::string& key,
                                            std::shared_ptr<Content> content) {
  constexpr uint64_t kMostBytes = uint64_t{32} << 20;
  constexpr uint64_t kBytesPerEntry = 4096;
  if (const auto earlier = contents_.find(key); earlier != contents_.end())
    bytes_ -= earlier->second->size + kBytesPerEntry;
  if (bytes_ > kMostBytes) {
    contents_.clear();
    bytes_ = 0;
  }
  bytes_ += content->size + kBytesPerEntry;
  return contents_[key] = std::move(content);
}

std::shared_ptr<Content> ContentCache::file(const std::string& path) {
  std::shared_ptr<Content> content = content_of_file(path);
  const std::string key = "file " + path;
  const auto known = contents_.find(key);
  if (known != contents_.end() && !content->version.empty() &&
      known->second->version == content->version)
    return known->second;
  return keep(key, std::move(content));
}

std::shared_ptr<const Catalog> ContentCache::catalog(const std::string& path) {
  if (std::shared_ptr<Content> current = file(path); current != catalog_file_) {
    catalog_ = std::make_shared<Catalog>(path);
    catalog_file_ = std::move(current);
  }
  return catalog_;
}

std::shared_ptr<Content> ContentCache::response(const std::string& key) const {
  const auto found = contents_.find(key);
  return found == contents_.end() ? nullptr : found->second;
}

std::shared_ptr<Content> ContentCache::content_for(const std::string& key,
                                                   Response response) const {
  auto content = std::make_shared<Content>();
  const std::shared_ptr<Content> earlier = this->response(key);
  if (earlier && earlier->response.body == response.body &&
      earlier->response.zone == response.zone &&
      earlier->response.header("content-type") == response.header("content-type"))
    content->documents = earlier->documents;
  content->size = response.body.size();
  content->response = std::move(response);
  return content;
}

}  // namespace rjl::load
