#pragma once

#include <sys/socket.h>

#include <string>

#include "core/load/loader.h"

// Which zone something lies in, judged without any connection or lookup.
namespace rjl::load {

Zone zone_of_address(const sockaddr& address);

/// A name other than localhost counts as public until the address behind it is known.
Zone zone_of_host(std::string_view host);

/// Anything that is not a file or a private host, the empty URL too, counts as public.
Zone zone_of_url(std::string_view url);

/// The host as libcurl will understand it, without brackets; empty if it cannot.
std::string host_of(std::string_view web_url);

/// Where a document with this location, and perhaps another base, comes from.
Origin origin_at(std::string_view url, std::string_view base = {});

}  // namespace rjl::load
