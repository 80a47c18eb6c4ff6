#pragma once

#include <string>

namespace rjl::load {

/// The proxy that the environment names for a URL, as curl reads it; empty for none. We choose it
/// ourselves because the address rules must know whether a connection goes to a proxy.
std::string proxy_for(std::string_view url);

/// Whether a `no_proxy` list of names, domains, addresses and IPv4 ranges holds the host.
bool is_exempt_from_proxy(std::string_view host, std::string_view no_proxy);

}  // namespace rjl::load
