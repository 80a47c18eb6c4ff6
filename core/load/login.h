#pragma once

#include <string>
#include <string_view>

namespace rjl::load {

/// What a URL with a password says before its `@`. It is sent to that server and goes nowhere else.
struct Login {
  /// Empty if there is no login.
  std::string server;
  /// `user:password`, as it was written.
  std::string user_info;

  explicit operator bool() const { return !server.empty(); }
};

/// None unless the URL has a password.
Login login_in(std::string_view url);

/// Also without the user's name. A URL that has no password stays as it is.
std::string without_password(std::string_view url);

/// The scheme, host and port, in normal form.
std::string server_of(std::string_view url);

}  // namespace rjl::load
