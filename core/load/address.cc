#include "core/load/address.h"

#include <arpa/inet.h>
#include <idn2.h>

#include <array>
#include <memory>

#include "core/base/error.h"
#include "core/base/shared_library.h"
#include "core/base/text.h"
#include "core/load/curl.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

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

namespace {

// https://url.spec.whatwg.org/#host-parsing

struct Idn2 {
  SharedLibrary library{IDN2_SONAME, "for host names outside ASCII"};
  RJL_FUNCTION(idn2_lookup_u8);
  RJL_FUNCTION(idn2_free);
};

bool is_all_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<signed char>(c) >= 0; });
}

}  // namespace

std::string ascii_form_of(std::string_view host) {
  std::string name(host);
  if (is_all_ascii(name)) return name;
  if (contains(name, '\0')) return {};
  static const Idn2 kIdn2;
  // Browsers also take symbols that only the older, transitional rules allow.
  for (const int rules : {IDN2_NONTRANSITIONAL, IDN2_TRANSITIONAL}) {
    uint8_t* found = nullptr;
    if (kIdn2.idn2_lookup_u8(reinterpret_cast<const uint8_t*>(name.c_str()), &found,
                             rules | IDN2_NFC_INPUT) != IDN2_OK)
      continue;
    const std::unique_ptr<uint8_t, decltype(&idn2_free)> owned(found, kIdn2.idn2_free);
    const std::string_view ascii = reinterpret_cast<const char*>(found);
    // A wide slash or colon becomes a plain one, which would end the host at another place.
    const bool is_name =
        consists_of(ascii, [](char c) { return is_alphanumeric(c) || contains("-._", c); });
    return std::string(is_name ? ascii : "");
  }
  return {};
}

std::string with_ascii_host(std::string_view url) {
  const std::string_view authority = *rdf::split_iri(url).authority;
  const std::string_view written = before(authority.substr(authority.rfind('@') + 1), ':');
  const std::string host = rdf::percent_decode(written);
  if (is_all_ascii(host)) return std::string(url);
  const std::string ascii = ascii_form_of(host);
  if (ascii.empty())
    throw Error(ErrorCode::loading_document_failed,
                concat(quote(host), " is not a valid host name"));
  return std::string(url).replace(written.data() - url.data(), written.size(), ascii);
}

}  // namespace rjl::load
