#pragma once

#include <string>
#include <vector>

#include "core/base/error.h"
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
};

/// The server could not be reached, or did not finish. A stale copy may stand in for it.
class TransferError : public Error {
 public:
  using Error::Error;
};

/// One GET request, which follows no redirect.
Response http_get(const HttpRequest& request, const Options& options);

/// For a load that the address rules forbid.
Error zone_refusal(std::string_view url, Zone zone);

}  // namespace rjl::load
