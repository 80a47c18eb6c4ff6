#pragma once

#include <memory>
#include <string>

#include "core/json/value.h"
#include "core/load/login.h"

namespace rjl::load {

/// Where something lies. A document may load from its own zone and from those listed before it.
enum class Zone : uint8_t {
  public_web,
  /// Loopback, private and link-local addresses.
  private_network,
  local_file,
  /// Not a place: the options that the user gave.
  user,
};

/// A parsed JSON document that owns its memory.
struct Document : std::enable_shared_from_this<Document> {
  /// After redirects. Empty for a context that was copied out of the document at hand.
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
  /// Asked of the server, and preferred among the scripts of a page.
  std::string_view profile;
  /// The Accept header, for a request without a profile.
  std::string_view accept = {};
  /// Sent if the URL is on its server, and has no password of its own.
  Login login = {};
};

inline constexpr std::string_view kJsonLdType = "application/ld+json";
inline constexpr std::string_view kContextProfile = "http://www.w3.org/ns/json-ld#context";
inline constexpr std::string_view kFrameProfile = "http://www.w3.org/ns/json-ld#frame";

/// All the I/O that the algorithms need.
class Loader {
 public:
  virtual ~Loader() = default;
  /// Gives the same object for as long as the content is unchanged, which is how contexts that
  /// were processed from it are known to hold. Throws an Error on failure.
  virtual std::shared_ptr<const Document> load(const Request& request) = 0;
};

/// Where the document that is being processed comes from.
struct Origin {
  /// What relative context URLs resolve against. May be empty, like `base`.
  std::string url;
  std::string base;
  Zone zone = Zone::public_web;
  /// From an HTTP Link header.
  std::string context_url;
  /// What `url` and `base` have been stripped of.
  Login login = {};
  /// Its documents are the scripts of a page.
  bool is_page = false;
};

}  // namespace rjl::load
