#pragma once

#include "core/load/http_client.h"
#include "core/load/store.h"

namespace rjl::load {

/// The server answered, but neither with a document nor with a redirect.
class StatusError : public Error {
 public:
  using Error::Error;
};

/// Makes the requests for one load, through the caches in memory and on disk. What it receives is
/// stored only by keep(), once the load has proved it good.
class CachingClient {
 public:
  enum class Stored { used, ignored };

  CachingClient(const Options& options, Store& store, Stored stored)
      : options_(options), store_(store), stored_(stored) {}

  /// Follows no redirect. The URL holds no password.
  std::shared_ptr<Content> get(const Request& request);
  void keep();

  /// Whether a stored body or redirect was among the answers.
  bool has_used_stored() const { return has_used_stored_; }

 private:
  std::string key_for(const Request& request) const;
  bool uses_disk() const;
  bool is_fresh(const Response& response, time_t now) const;
  std::shared_ptr<Content> find(const Request& request, time_t now);
  std::shared_ptr<Content> reuse(std::shared_ptr<Content> content);
  std::shared_ptr<Content> download(const Request& request, const Response* stale);
  HttpRequest http_request_for(const Request& request, const Response* stale) const;

  const Options& options_;
  Store& store_;
  Stored stored_;
  bool has_used_stored_ = false;
  std::vector<std::pair<Request, std::shared_ptr<Content>>> received_;
};

/// Says how to do without the web, for a context or a frame.
std::string catalog_advice(const Request& request);

SizeLimit size_limit_for(const Request& request, const Options& options);

}  // namespace rjl::load
