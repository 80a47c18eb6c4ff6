#pragma once

#include "core/load/content_cache.h"
#include "core/load/http_client.h"

namespace rjl::load {

/// The server answered, but neither with a document nor with a redirect.
class StatusError : public Error {
 public:
  using Error::Error;
};

/// Makes the HTTP requests for one load, through the caches in memory and on disk. Responses enter
/// the caches only when the caller, having found the document usable, calls keep().
class CachingClient {
 public:
  enum class Stored { used, ignored };

  CachingClient(const Options& options, ContentCache& store, Stored stored)
      : options_(options), store_(store), stored_(stored) {}

  /// Makes one request, and does not follow a redirect. The URL must not hold a password.
  std::shared_ptr<Content> get(const Request& request);
  void keep();

  /// Whether any answer so far, a body or a redirect, came from a cache.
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
  ContentCache& store_;
  Stored stored_;
  bool has_used_stored_ = false;
  std::vector<std::pair<Request, std::shared_ptr<Content>>> received_;
};

/// Advice for an error message on how to load a context or a frame without the web. Empty for the
/// input.
std::string catalog_advice(const Request& request);

SizeLimit size_limit_for(const Request& request, const Options& options);

}  // namespace rjl::load
