#pragma once

#include <memory>
#include <string>

#include "core/json/value.h"
#include "core/load/location.h"

namespace rjl::load {

/// A *zone* says how private a location is. A document may load from its own zone and from those
/// listed before it, so that a document from the web cannot read local files.
enum class Zone : uint8_t {
  public_web,
  /// Loopback, private and link-local addresses.
  private_network,
  local_file,
  /// The options that the user gave, which may name any location.
  user,
};

/// A parsed JSON document that owns its memory.
struct Document : std::enable_shared_from_this<Document> {
  /// The URL after redirects. Empty for a context that was copied out of the input.
  std::string url;
  Zone zone = Zone::public_web;
  /// The source, if it was JSON text.
  std::string text;
  Arena arena;
  json::Value root;
};

struct Request {
  std::string url;
  /// The zone of whatever named the URL.
  Zone from;
  /// The JSON-LD profile to ask the server for, and to prefer among the scripts of a page. Empty
  /// when the input itself is loaded.
  std::string_view profile;
  /// The Accept header, for a request without a profile.
  std::string_view accept = {};
  /// Credentials to send if the URL is on their server and has no password of its own.
  Login login = {};
};

inline constexpr std::string_view kJsonLdType = "application/ld+json";
inline constexpr std::string_view kContextProfile = "http://www.w3.org/ns/json-ld#context";
inline constexpr std::string_view kFrameProfile = "http://www.w3.org/ns/json-ld#frame";

/// All the I/O that the algorithms need.
class Loader {
 public:
  virtual ~Loader() = default;
  /// Returns the same object for as long as the content is unchanged: the ContextCache compares
  /// addresses to tell whether a processed context is still valid. Throws an Error on failure.
  virtual std::shared_ptr<const Document> load(const Request& request) = 0;
};

/// Where the document that is being processed comes from.
struct Origin {
  /// The URL against which relative context URLs are resolved. It may be empty, like `base`.
  std::string url;
  std::string base;
  Zone zone = Zone::public_web;
  /// From an HTTP Link header.
  std::string context_url;
  /// The credentials that were removed from `url`.
  Login login = {};
  /// Whether the input is an HTML page, whose scripts are the documents.
  bool is_page = false;
  /// Whether each line of the input is a document.
  bool is_in_lines = false;
  /// Whether `base` comes from the <base> element of that page.
  bool has_base_element = false;
};

}  // namespace rjl::load
