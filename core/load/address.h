#pragma once

#include <sys/socket.h>

#include <string>

#include "core/load/loader.h"

// These functions tell which Zone an address, a host or a URL is in. They make no connection and no
// DNS lookup.
namespace rjl::load {

Zone zone_of_address(const sockaddr& address);

/// A name other than localhost counts as public until the address behind it is known.
Zone zone_of_host(std::string_view host);

/// A URL counts as public unless it names a file or a private host. So does the empty URL.
Zone zone_of_url(std::string_view url);

/// The host as libcurl will be given it: in ASCII, and without brackets. Empty if it is invalid.
std::string host_of(std::string_view web_url);

/// The Origin of a document at `url`. If `url` or `base` is empty, the other stands in for it.
Origin origin_at(std::string_view url, std::string_view base = {});

}  // namespace rjl::load
