#pragma once

#include <functional>

#include "core/base/function_ref.h"
#include "core/io/source.h"
#include "core/load/caching_client.h"

namespace rjl::load {

/// The result of fetching a URL.
struct Resource {
  /// The final URL after redirects. It has the fragment that was asked for, and no password.
  std::string url;
  Zone zone = Zone::public_web;
  std::string media_type;
  std::string charset;
  /// From a Link header.
  std::string context_url;
  std::shared_ptr<Content> content;

  /// The bytes as they are stored, which may be compressed.
  Source::Supply supply() const;
  void read_to(const ByteSink& sink) const { Source(supply()).read_to(sink); }
};

/// True for a URL that must not be loaded.
using UrlFilter = std::function<bool(const std::string&)>;

/// Finds the bytes for a URL, in the catalog, a file, the caches or on the web, and applies the
/// rules of what may be loaded at every hop.
class Fetcher {
 public:
  Fetcher(const Options& options, ContentCache& store, UrlFilter filter)
      : options_(options), store_(store), filter_(std::move(filter)) {}

  /// Fetches the input document, which is never cached. Its request has no profile.
  Resource fetch(const Request& request);

  using Parse = FunctionRef<std::shared_ptr<const Document>(const Resource&)>;
  /// Loads a context or a frame. Responses are cached only if `parse` makes a usable document of
  /// them. If cached responses give no usable document, the load is repeated without the caches.
  std::shared_ptr<const Document> load(const Request& request, Parse parse);

  SizeLimit size_limit(const Request& request) const { return size_limit_for(request, options_); }

 private:
  Resource follow(const Request& request, CachingClient& client);
  Resource fetch_one(const Request& request, CachingClient& client);
  Resource file_resource(const Request& request, const std::string& path);
  void extract_login(Request& request);

  const Options& options_;
  ContentCache& store_;
  UrlFilter filter_;
  std::shared_ptr<const Catalog> catalog_;
  /// The logins seen so far, by server.
  std::map<std::string, Login> logins_;
};

}  // namespace rjl::load
