#pragma once

#include <map>
#include <memory>
#include <string>

#include "core/load/catalog.h"
#include "core/load/response.h"

namespace rjl::load {

/// The content of one file or response, with the documents that have been parsed from it.
struct Content {
  /// Of a file, which is read only when it is needed.
  std::string path;
  /// Tells whether a file has changed; empty for one that is not a regular file.
  std::string version;
  uint64_t size = 0;
  Response response;
  /// When this process last asked the server.
  time_t obtained = 0;
  std::map<std::string, std::shared_ptr<const Document>> documents;

  bool is_file() const { return !path.empty(); }
};

/// What loads leave in memory for later documents. One thread uses it at a time.
class Store {
 public:
  /// The file as it is now.
  std::shared_ptr<Content> file(const std::string& path);
  std::shared_ptr<const Catalog> catalog(const std::string& path);

  /// Null if there is none.
  std::shared_ptr<Content> response(const std::string& key) const;
  /// Keeps the documents of the earlier response if the body is the same.
  std::shared_ptr<Content> keep_response(const std::string& key, Response response);

 private:
  std::shared_ptr<Content> keep(const std::string& key, Content content);

  std::map<std::string, std::shared_ptr<Content>> contents_;
  uint64_t bytes_ = 0;
  std::shared_ptr<Content> catalog_file_;
  std::shared_ptr<const Catalog> catalog_;
};

}  // namespace rjl::load
