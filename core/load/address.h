#pragma once

#include <sys/socket.h>

#include <string>
#include <string_view>

#include "core/load/loader.h"

// Host names, and the Zone that an address, a host or a URL is in. These functions make no
// connection and no DNS lookup.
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

// DNS knows a host name outside ASCII by its *ASCII form*: bücher.example is xn--bcher-kva.example.
// libcurl would convert it only in a UTF-8 locale, and only after our address rules had seen it.

/// The name itself if it is ASCII. Empty if it has no ASCII form.
std::string ascii_form_of(std::string_view host);

/// The URL with the ASCII form of its host, which may be percent-encoded. Throws if there is none.
std::string with_ascii_host(std::string_view url);

}  // namespace rjl::load
