#pragma once

#include <functional>

#include "core/base/output.h"
#include "core/load/http_client.h"
#include "core/load/store.h"

namespace rjl::load {

/// Where a URL led.
struct Resource {
  /// After redirects, with the fragment that was asked for.
  std::string url;
  Zone zone = Zone::public_web;
  std::string media_type;
  std::string charset;
  /// From a Link header.
  std::string context_url;
  std::shared_ptr<Content> content;

  void read_to(const ByteSink& sink) const;
};

/// True for a URL that must not be loaded.
using UrlFilter = std::function<bool(const std::string&)>;

/// Finds the bytes for a URL, in the catalog, a file, the caches or on the web, and applies the
/// rules of what may be loaded at every hop.
class Fetcher {
 public:
  Fetcher(const Options& options, Store& store, UrlFilter filter)
      : options_(options), store_(store), filter_(std::move(filter)) {}

  /// A request without a profile is for the input itself, which is not cached.
  Resource fetch(const Request& request);

  SizeLimit size_limit(const Request& request) const;

 private:
  Resource fetch_one(const Request& request);
  std::shared_ptr<Content> fetch_from_web(const Request& request);
  std::shared_ptr<Content> download(const Request& request, const std::string& key,
                                    const std::shared_ptr<Content>& stale);
  HttpRequest http_request_for(const Request& request, const Response* stale) const;
  void check_zone(const Request& request, Zone zone) const;
  bool uses_disk() const;

  const Options& options_;
  Store& store_;
  UrlFilter filter_;
  std::shared_ptr<const Catalog> catalog_;
};

}  // namespace rjl::load
