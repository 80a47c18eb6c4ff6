#pragma once

#include <map>
#include <memory>
#include <string>

#include "core/load/catalog.h"
#include "core/load/response.h"

namespace rjl::load {

/// The content of one file or response, with the documents that have been parsed from it.
struct Content {
  /// The path, if this is a file. The file is read only when its content is needed.
  std::string path;
  /// A stamp that changes when the file does. Empty unless the file is a regular one.
  std::string version;
  uint64_t size = 0;
  Response response;
  /// When this process last asked the server.
  time_t obtained = 0;
  std::map<std::string, std::shared_ptr<const Document>> documents;

  bool is_file() const { return !path.empty(); }
};

/// A Content for the file, with its current size and version.
std::shared_ptr<Content> content_of_file(const std::string& path);

/// The cache in memory: files and responses that later documents can reuse. One thread uses it at a
/// time.
class ContentCache {
 public:
  /// Returns the same object for as long as the file is unchanged.
  std::shared_ptr<Content> file(const std::string& path);
  std::shared_ptr<const Catalog> catalog(const std::string& path);

  /// Null if there is none.
  std::shared_ptr<Content> response(const std::string& key) const;
  /// Wraps a response in a Content, without storing it. If the stored response for `key` has the
  /// same body, the result takes over the documents that were parsed from that.
  std::shared_ptr<Content> content_for(const std::string& key, Response response) const;
  std::shared_ptr<Content> keep(const std::string& key, std::shared_ptr<Content> content);

 private:
  std::map<std::string, std::shared_ptr<Content>> contents_;
  uint64_t bytes_ = 0;
  std::shared_ptr<Content> catalog_file_;
  std::shared_ptr<const Catalog> catalog_;
};

}  // namespace rjl::load
