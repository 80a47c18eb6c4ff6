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

/// The file as it is now.
std::shared_ptr<Content> content_of_file(const std::string& path);

/// What loads leave in memory for later documents. One thread uses it at a time.
class Store {
 public:
  /// The same object for as long as the file is unchanged.
  std::shared_ptr<Content> file(const std::string& path);
  std::shared_ptr<const Catalog> catalog(const std::string& path);

  /// Null if there is none.
  std::shared_ptr<Content> response(const std::string& key) const;
  /// It has the documents of the kept response if that says the same. It is not kept itself.
  std::shared_ptr<Content> content_for(const std::string& key, Response response) const;
  std::shared_ptr<Content> keep(const std::string& key, std::shared_ptr<Content> content);

 private:
  std::map<std::string, std::shared_ptr<Content>> contents_;
  uint64_t bytes_ = 0;
  std::shared_ptr<Content> catalog_file_;
  std::shared_ptr<const Catalog> catalog_;
};

}  // namespace rjl::load
