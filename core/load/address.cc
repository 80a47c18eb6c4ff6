#include "core/load/address.h"

#include <arpa/inet.h>

#include <array>

#include "core/base/text.h"
#include "core/load/curl.h"
#include "core/load/host_name.h"
#include "core/load/location.h"

namespace rjl::load {
namespace {

template <size_t kBytes>
struct Range {
  std::array<uint8_t, kBytes> start;
  size_t bits;

  bool holds(const uint8_t* address) const {
    const size_t whole = bits / 8;
    return std::equal(address, address + whole, start.begin()) &&
           (bits % 8 == 0 || (address[whole] ^ start[whole]) >> (8 - bits % 8) == 0);
  }
};

// https://www.iana.org/assignments/iana-ipv4-special-registry, with multicast and what follows it
constexpr Range<4> kPrivateV4[] = {
    {{0}, 8},        {{10}, 8},         {{100, 64}, 10},  {{127}, 8},      {{169, 254}, 16},
    {{172, 16}, 12}, {{192, 0, 0}, 24}, {{192, 168}, 16}, {{198, 18}, 15}, {{224}, 3}};

constexpr Range<16> kGlobalV6{{0x20}, 3};
constexpr Range<16> kTeredo{{0x20, 0x01, 0, 0}, 32};
/// IPv4-mapped, NAT64 and 6to4: an IPv4 address follows the prefix.
constexpr Range<16> kCarryingV4[] = {{{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff}, 96},
                                     {{0, 0x64, 0xff, 0x9b}, 96},
                                     {{0x20, 0x02}, 16}};

Zone zone_of_v4(const uint8_t* address) {
  const bool is_private =
      std::ranges::any_of(kPrivateV4, [&](const Range<4>& range) { return range.holds(address); });
  return is_private ? Zone::private_network : Zone::public_web;
}

Zone zone_of_v4(const in_addr& address) {
  return zone_of_v4(reinterpret_cast<const uint8_t*>(&address.s_addr));
}

Zone zone_of_v6(const in6_addr& address) {
  for (const Range<16>& range : kCarryingV4) {
    if (range.holds(address.s6_addr)) return zone_of_v4(address.s6_addr + range.bits / 8);
  }
  return kGlobalV6.holds(address.s6_addr) && !kTeredo.holds(address.s6_addr)
             ? Zone::public_web
             : Zone::private_network;
}

}  // namespace

Zone zone_of_address(const sockaddr& address) {
  if (address.sa_family == AF_INET)
    return zone_of_v4(reinterpret_cast<const sockaddr_in&>(address).sin_addr);
  if (address.sa_family == AF_INET6)
    return zone_of_v6(reinterpret_cast<const sockaddr_in6&>(address).sin6_addr);
  return Zone::private_network;
}

Zone zone_of_host(std::string_view host) {
  if (host.ends_with('.')) host.remove_suffix(1);
  const std::string name = lower_case(before(host, '%'));
  if (in_addr v4{}; inet_aton(name.c_str(), &v4)) return zone_of_v4(v4);
  if (in6_addr v6{}; inet_pton(AF_INET6, name.c_str(), &v6) == 1) return zone_of_v6(v6);
  return name == "localhost" || name.ends_with(".localhost") ? Zone::private_network
                                                             : Zone::public_web;
}

std::string host_of(std::string_view web_url) {
  const std::unique_ptr<CURLU, decltype(Curl::url_cleanup)> url(curl().url(), curl().url_cleanup);
  char* part = nullptr;
  if (!url ||
      curl().url_set(url.get(), CURLUPART_URL, std::string(web_url).c_str(), CURLU_ALLOW_SPACE) !=
          CURLUE_OK ||
      curl().url_get(url.get(), CURLUPART_HOST, &part, 0) != CURLUE_OK) {
    return {};
  }
  const std::unique_ptr<char, decltype(Curl::free)> owned(part, curl().free);
  const std::string_view host = part;
  return ascii_form_of(host.starts_with('[') ? before(host.substr(1), ']') : host);
}

Zone zone_of_url(std::string_view url) {
  if (is_file_url(url)) return Zone::local_file;
  return is_web_url(url) ? zone_of_host(host_of(url)) : Zone::public_web;
}

Origin origin_at(std::string_view url, std::string_view base) {
  if (url.empty()) url = base;
  if (base.empty()) base = url;
  Origin origin{without_password(url), without_password(base), {}, {}, login_in(url)};
  origin.zone = std::min(zone_of_url(origin.url), zone_of_url(origin.base));
  return origin;
}

}  // namespace rjl::load
