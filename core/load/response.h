#pragma once

#include <ctime>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/load/loader.h"

namespace rjl::load {

/// By lower-case name. The lines of a field that is a list are joined with commas.
using Headers = std::map<std::string, std::string, std::less<>>;

/// The answer to one HTTP request.
struct Response {
  static constexpr int kNotModified = 304;
  /// Among the headers, the User-Agent that was sent, if it was not ours and the response varies
  /// with it.
  static constexpr std::string_view kUserAgent = "(user-agent)";

  int status = 0;
  Headers headers;
  std::string body;
  /// Of the address that answered.
  Zone zone = Zone::public_web;
  time_t received = 0;

  /// Empty if there is none.
  std::string_view header(std::string_view name) const;
  /// No range is ever asked for, so partial content is none.
  bool is_success() const { return status / 100 == 2 && status != 206; }
  bool is_redirect() const;
  bool is_server_failure() const { return status >= 500 || status == 408 || status == 429; }

  bool may_be_stored() const;
  /// `wishes` is the Cache-Control header of the request.
  bool is_fresh(time_t now, std::string_view wishes) const;
  /// When the server cannot say whether it still holds.
  bool may_be_used_stale() const;

  /// Of the headers that we send, this is the one that the cache's key does not settle.
  void note_user_agent(const std::string& user_agent);
  bool suits(std::string_view user_agent) const;
};

/// The argument of a directive in a Cache-Control header, which may be empty.
std::optional<std::string> directive(std::string_view cache_control, std::string_view name);

/// A header value with parameters: `text/html; charset=x`, or a link, `<url>; rel="y"`.
struct HeaderItem {
  std::string value;
  std::map<std::string, std::string> parameters;

  std::string parameter(const std::string& name) const;
};

/// The comma-separated items of a header.
std::vector<HeaderItem> parse_header(std::string_view header);

/// The first item of a Content-Type, with its value in lower case.
HeaderItem parse_media_type(std::string_view header);

}  // namespace rjl::load
