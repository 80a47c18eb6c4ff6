#include "core/load/proxy.h"

#include <arpa/inet.h>

#include "core/load/address.h"
#include "core/load/host_name.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

std::string_view first_set(std::initializer_list<const char*> variables) {
  for (const char* variable : variables) {
    if (const char* value = getenv(variable); value && *value) return value;
  }
  return {};
}

bool is_in_range(const std::string& host, std::string_view range) {
  in_addr address{};
  in_addr start{};
  const auto bits = parse_unsigned(after(range, '/'));
  if (!bits || *bits > 32 || inet_pton(AF_INET, host.c_str(), &address) != 1 ||
      inet_pton(AF_INET, std::string(before(range, '/')).c_str(), &start) != 1) {
    return false;
  }
  return uint64_t{ntohl(address.s_addr ^ start.s_addr)} >> (32 - *bits) == 0;
}

}  // namespace

bool is_exempt_from_proxy(std::string_view host, std::string_view no_proxy) {
  const std::string name = lower_case(host);
  std::string list = lower_case(no_proxy);
  std::ranges::replace(list, ' ', ',');
  for (const std::string_view written : split(list, ',')) {
    const std::string entry = ascii_form_of(written.substr(written.starts_with('.')));
    if (entry.empty()) continue;
    if (entry == "*" || entry == name || name.ends_with(concat(".", entry)) ||
        is_in_range(name, entry))
      return true;
  }
  return false;
}

std::string proxy_for(std::string_view url) {
  if (is_exempt_from_proxy(host_of(url), first_set({"no_proxy", "NO_PROXY"}))) return {};
  // Not HTTP_PROXY, which a client can set in a CGI program's environment.
  return std::string(equal_ignoring_case(rdf::scheme_of(url), "https")
                         ? first_set({"https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"})
                         : first_set({"http_proxy", "all_proxy", "ALL_PROXY"}));
}

}  // namespace rjl::load
