#pragma once

#include "tests/support/files.h"
#include "tests/support/http_server.h"
#include "tests/support/isomorphism.h"
#include "tests/support/world.h"

// What the tests of loading, of the cache and of the address rules share.
namespace rjl::test {

inline const std::string kContext = R"({"@context": {"p": "http://e.test/p"}})";

/// An address that is reserved for documentation, and counts as public. Tests never connect to it:
/// they only ask a mock proxy for it.
inline const std::string kPublic = "http://192.0.2.1";

/// A document whose @context is this URL. Under kContext it gives what check_is_read() expects.
inline std::string naming(const std::string& context) {
  return concat(R"({"@context": ")", context, R"(", "p": 1})");
}

inline void check_is_read(const Result& result) {
  CHECK_DATASET(statements("[] e:p 1 ."), result.clean());
}

/// A server and an empty cache.
struct Web {
  Scratch cache;
  ScopedVariable cache_home{"XDG_CACHE_HOME", cache.path()};
  HttpServer server;

  /// Reads a local document whose context is the server's /c. Each call has a new world, so only
  /// the cache on disk carries over.
  Result read(const std::string& options = "") const {
    return test::read("jsonld", naming(server.url("/c")), {options, "file:///doc"});
  }
};

}  // namespace rjl::test
