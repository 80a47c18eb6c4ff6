#pragma once

#include <string>
#include <string_view>

// DNS knows a host name outside ASCII by its *ASCII form*: bücher.example is xn--bcher-kva.example.
// libcurl would convert it only in a UTF-8 locale, and only after our address rules had seen it.
namespace rjl::load {

/// The name itself if it is ASCII. Empty if it has no ASCII form.
std::string ascii_form_of(std::string_view host);

/// The URL with the ASCII form of its host, which may be percent-encoded. Throws if there is none.
std::string with_ascii_host(std::string_view url);

}  // namespace rjl::load
