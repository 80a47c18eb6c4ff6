#pragma once

#include <ctime>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/load/loader.h"

namespace rjl::load {

/// The answer to one HTTP request.
struct Response {
  static constexpr int kNotModified = 304;

  int status = 0;
  /// By lower-case name; repeated ones are joined with commas.
  std::map<std::string, std::string, std::less<>> headers;
  std::string body;
  /// Of the address that answered.
  Zone zone = Zone::public_web;
  time_t received = 0;

  /// Empty if there is none.
  std::string_view header(std::string_view name) const;
  bool is_success() const { return status / 100 == 2; }
  bool is_redirect() const { return status / 100 == 3 && !header("location").empty(); }
  bool is_server_failure() const { return status >= 500 || status == 408 || status == 429; }

  bool may_be_stored() const;
  bool is_fresh(time_t now) const;
};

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
