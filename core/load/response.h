#pragma once

#include <ctime>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/load/loader.h"

namespace rjl::load {

/// Header fields by lower-case name. The lines of a field that is a list are joined with commas.
using Headers = std::map<std::string, std::string, std::less<>>;

/// The answer to one HTTP request.
struct Response {
  static constexpr int kNotModified = 304;
  /// The name of a pseudo-header. If the response varies with User-Agent, this header records the
  /// value of the option wwwHttpUserAgent that it was requested with.
  static constexpr std::string_view kUserAgent = "(user-agent)";

  int status = 0;
  Headers headers;
  std::string body;
  /// The zone of the address that answered.
  Zone zone = Zone::public_web;
  time_t received = 0;

  /// Empty if there is none.
  std::string_view header(std::string_view name) const;
  /// We never ask for a range, so 206 Partial Content is a failure.
  bool is_success() const { return status / 100 == 2 && status != 206; }
  bool is_redirect() const;
  bool is_server_failure() const { return status >= 500 || status == 408 || status == 429; }

  bool may_be_stored() const;
  /// `request_cache_control` is the Cache-Control header of the request.
  bool is_fresh(time_t now, std::string_view request_cache_control) const;
  /// Whether this copy may still be used when it is stale and the server cannot be reached.
  bool may_be_used_stale() const;

  /// User-Agent is the one request header that a response may vary with and the cache key leaves
  /// out. These functions record it, and check that a cached response suits it.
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

/// Gathers the header fields of a response from its lines.
class HeaderReader {
 public:
  void take_line(std::string_view line);
  /// Whether the empty line after the headers has come.
  bool has_ended() const { return has_ended_; }
  Headers take() { return std::move(headers_); }

 private:
  Headers headers_;
  /// The value that a folded line would continue; null if that is to be ignored.
  std::string* latest_ = nullptr;
  bool has_ended_ = false;
};

// What the Link header of the document at `url` means for JSON-LD. `media_type` is in lower case
// without parameters, and `link_header` is all Link lines joined with commas. Each result is an
// absolute URL, or empty if no link applies.

/// The JSON-LD that is to be loaded in place of this document.
std::string linked_alternate(std::string_view url, std::string_view media_type,
                             std::string_view link_header);

/// The context for a document in plain JSON. Throws if there are several.
std::string linked_context(std::string_view url, std::string_view media_type,
                           std::string_view link_header);

}  // namespace rjl::load
