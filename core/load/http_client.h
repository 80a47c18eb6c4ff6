#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/load/loader.h"
#include "core/load/response.h"
#include "core/options/options.h"

namespace rjl::load {

/// The proxy that the environment names for a URL, as curl reads it; empty for none. We choose it
/// ourselves because the address rules must know whether a connection goes to a proxy.
std::string proxy_for(std::string_view url);

/// Whether a `no_proxy` list of names, domains, addresses and IPv4 ranges holds the host.
bool is_exempt_from_proxy(std::string_view host, std::string_view no_proxy);

/// Resolves a host name and returns the zone of its addresses. It may block for a long time.
using LookUp = std::function<Zone(const std::string& host)>;

/// The most private zone of the host's addresses; the public web if it has none.
Zone look_up_in_system(const std::string& host);

/// Runs `look_up` on another thread, and returns nothing if that takes longer than `timeout`. A
/// lookup cannot be cancelled, so the thread is then left to finish by itself.
std::optional<Zone> look_up_within(std::chrono::milliseconds timeout, const LookUp& look_up,
                                   const std::string& host);

struct SizeLimit {
  size_t bytes;
  std::string_view option;

  void check(uint64_t size, std::string_view url) const;
};

struct HttpRequest {
  std::string url;
  std::vector<std::string> headers;
  bool may_reach_private;
  SizeLimit limit;
  /// `user:password`, as in a URL.
  std::string user_info = {};
  /// Resolves the host's name when the request goes through a proxy.
  LookUp look_up = look_up_in_system;
};

/// The server could not be reached, or did not finish. A stale copy may stand in for it.
class TransferError : public Error {
 public:
  using Error::Error;
};

/// One GET request, which follows no redirect.
Response http_get(const HttpRequest& request, const Options& options);

/// Throws if the address rules do not let the request reach that zone.
void check_zone(const Request& request, Zone zone, const Options& options);

}  // namespace rjl::load
