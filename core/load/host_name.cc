// https://url.spec.whatwg.org/#host-parsing
#include "core/load/host_name.h"

#include <idn2.h>

#include <memory>

#include "core/base/error.h"
#include "core/base/shared_library.h"
#include "core/base/text.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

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
