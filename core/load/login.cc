// https://www.rfc-editor.org/rfc/rfc9110#section-4.2.4
#include "core/load/login.h"

#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

/// The `user:password` part of the URL. Empty if there is no password.
std::string_view secret_user_info(std::string_view url) {
  const std::string_view authority = *rdf::split_iri(url).authority;
  const size_t at = authority.rfind('@');
  const std::string_view user_info = authority.substr(0, at == std::string_view::npos ? 0 : at);
  return contains(user_info, ':') ? user_info : std::string_view();
}

}  // namespace

Login login_in(std::string_view url) {
  const std::string_view user_info = secret_user_info(url);
  return user_info.empty() ? Login() : Login{server_of(url), std::string(user_info)};
}

std::string without_password(std::string_view url) {
  const std::string_view user_info = secret_user_info(url);
  std::string bare(url);
  if (!user_info.empty()) bare.erase(user_info.data() - url.data(), user_info.size() + 1);
  return bare;
}

std::string server_of(std::string_view url) {
  const rdf::IriParts parts = rdf::split_iri(url);
  const std::string_view host_and_port = parts.authority->substr(parts.authority->rfind('@') + 1);
  return rdf::normalize_url(concat(*parts.scheme, "://", host_and_port));
}

}  // namespace rjl::load
