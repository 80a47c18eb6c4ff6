#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/options/options.h"

namespace rjl::load {

struct Document;
class Loader;

bool is_file_url(std::string_view url);
bool is_web_url(std::string_view url);

/// The URL for what a user typed: a URL, or else the name of a file.
std::string url_for(std::string_view file_or_url);

std::string percent_encoded_path(std::string_view path);

/// The path that a file: URL names on this machine. Throws for any other.
std::string path_for(std::string_view file_url);

/// The context that an option gives: as JSON text, a file or a URL. A file is loaded. Any other URL
/// gives a document that is just that URL as a string, so that it is loaded as a remote context and
/// is written as a URL.
std::shared_ptr<const Document> context_named_by_user(std::string_view value, Loader& loader,
                                                      const Options& options);
/// The frame that an option gives: as JSON text, a file or a URL.
std::shared_ptr<const Document> frame_named_by_user(std::string_view value, Loader& loader,
                                                    const Options& options);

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
