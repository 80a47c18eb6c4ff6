#pragma once

#include <string>
#include <string_view>

namespace rjl::load {

/// The credentials in a URL such as `https://user:password@host/`. They are sent to that server
/// only, and appear in no output or message.
struct Login {
  /// Empty if there is no login.
  std::string server;
  /// `user:password`, as it was written.
  std::string user_info;

  explicit operator bool() const { return !server.empty(); }
};

/// Returns an empty Login unless the URL has a password.
Login login_in(std::string_view url);

/// Removes the password together with the user's name. A URL without a password is returned
/// unchanged.
std::string without_password(std::string_view url);

/// The scheme, host and port, in normal form.
std::string server_of(std::string_view url);

}  // namespace rjl::load
