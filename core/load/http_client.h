#pragma once

#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/load/look_up.h"
#include "core/load/response.h"
#include "core/options/options.h"

namespace rjl::load {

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
